package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Resources;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.launch.Scripts.Running;

/** The README's market, with the service and without. */
class MarketExampleIT extends Operated {
  @Test
  void withoutTheServiceTheDumperWins() throws Exception {
    try (Scripts scripts = new Scripts(folder, "", "PORT")) {
      scripts
          .start("examples/market/market.sh", "--without")
          .await("orders tea from dumper at 2", "orders coffee from sleeper");
    }
  }

  @Test
  void aCarefulBuyerStopsCallingTheSellerWhoBreached() throws Exception {
    try (Scripts scripts = new Scripts(folder, "", "PORT")) {
      Path file = folder.resolve("examples/market/market.yaml");
      Files.writeString(file, Files.readString(file).replace("8080", "0"));
      Running market = scripts.start("examples/market/market.sh", "--careful");
      market.await("got coffee from roaster");

      assertThat(market.output())
          .containsSubsequence(
              "orders coffee from sleeper at 6",
              "stops calling sleeper, who breached deliver",
              "orders coffee from roaster at 9");
    }
  }

  @Test
  void aSellerWhoMissesADeliveryAndThenTheRefundIsBarredForAWhile() throws Exception {
    try (Scripts scripts = new Scripts(folder, "", "PORT")) {
      Path file = folder.resolve("examples/market/sanctions.yaml");
      Files.writeString(file, Files.readString(file).replace("8080", "0"));
      Running market = scripts.start("examples/market/market.sh", "--sanctions");
      market.await("under the norm barred", "got coffee from roaster");
      await()
          .atMost(1, TimeUnit.MINUTES)
          .untilAsserted(
              () ->
                  assertThat(market.output())
                      .containsSubsequence(
                          "orders coffee from sleeper",
                          "no coffee from sleeper",
                          "got coffee from roaster",
                          "orders coffee from sleeper"));

      URL page =
          URI.create(market.output().replaceFirst("(?s).*live page at (\\S+).*", "$1")).toURL();
      await()
          .atMost(1, TimeUnit.MINUTES)
          .untilAsserted(
              () ->
                  assertThat(Resources.toString(new URL(page, "findings"), UTF_8))
                      .contains(
                          "sleeper owed failure or inform to buyer within",
                          "of missing the deadline of deliver",
                          "sleeper broke barred with this propose, after sleeper had broken refund"));
    }
  }

  @ParameterizedTest
  @CsvSource({"market, --busy, discarded", "flag, --flag --busy, flagged"})
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  void flatOutItGivesExactlyTheRightFindings(String scenario, String options, String outcome)
      throws Exception {
    try (Scripts scripts = new Scripts(folder, "", "PORT")) {
      Path file = folder.resolve("examples/market/" + scenario + ".yaml");
      Files.writeString(file, Files.readString(file).replace("8080", "0"));
      // On a busy machine, a seller may really take more than three seconds.
      Path norms = file.resolveSibling("norms.yaml");
      Files.writeString(norms, Files.readString(norms).replace("3s", "15s"));
      Running market = scripts.start(("examples/market/market.sh " + options).split(" "));
      market.await("3000 orders have ended");

      String node = "@examples/market/target/" + scenario;
      JsonNode status =
          await()
              .atMost(2, TimeUnit.MINUTES)
              .pollInSameThread()
              .pollInterval(1, TimeUnit.SECONDS)
              .until(
                  () -> json("status --dir " + node),
                  now ->
                      now.get("backlog").asInt() == 0
                          && now.at("/obligations/deadlines").asInt() == 0);

      assertThat(status.get("violations")).hasToString("{\"no-dumping\":2970}");
      assertThat(status.get("breaches")).hasToString("{\"deliver\":30}");
      assertThat(status.at("/outcomes/" + outcome).asInt()).isEqualTo(2970);
      assertThat(status.get("unjudged").asInt()).isZero();
      assertThat(status.get("undecided")).isEmpty();
      assertThat(status.get("checksAtHome").asDouble()).isOne();
      assertThat(market.output()).doesNotContain("\tat ");
    }
  }

  @Test
  void withItTheDumpersBidBouncesAndTheMissedDeliveryIsOnThePage() throws Exception {
    try (Scripts scripts = new Scripts(folder, "", "PORT")) {
      Path example = folder.resolve("examples/market");
      Files.writeString(
          example.resolve("market.yaml"),
          Files.readString(example.resolve("market.yaml")).replace("8080", "0"));
      Running market = scripts.start("examples/market/market.sh");

      market.await(
          "discarded under the norm no-dumping",
          "orders tea from grocer at 8",
          "orders coffee from sleeper");

      URL page =
          URI.create(market.output().replaceFirst("(?s).*live page at (\\S+).*", "$1")).toURL();
      await()
          .atMost(1, TimeUnit.MINUTES)
          .untilAsserted(
              () ->
                  assertThat(Resources.toString(new URL(page, "metrics"), UTF_8))
                      .contains("breaches_total{norm=\"deliver\"}"));
      // The page's list comes from the index, which follows the counters.
      await()
          .atMost(1, TimeUnit.MINUTES)
          .untilAsserted(
              () ->
                  assertThat(
                          Resources.toString(page, UTF_8)
                              .replaceFirst("(?s).*id=\"findings\"(.*?)</section>.*", "$1"))
                      .contains("sleeper", "deliver"));
      assertThat(
              json("decree --dir @examples/market/target/market --norms "
                      + example.resolve("norms.yaml"))
                  .get("epoch")
                  .asInt())
          .isOne();
      json("post --dir @examples/market/target/market --as member-1 hello");
      json("backup --dir @examples/market/target/market --out @market.zip");
      assertThat(market.output()).doesNotContain("\tat ");
      for (String agent : List.of("Buyer.java", "Seller.java", "Wholesaler.java")) {
        assertThat(example.resolve(agent)).content().doesNotContain("scripwatch");
      }
    }
  }
}
