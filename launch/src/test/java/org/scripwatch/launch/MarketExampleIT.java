package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.io.Resources;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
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
      assertThat(Resources.toString(page, UTF_8).replaceFirst("(?s).*id=\"breaches\"", ""))
          .contains("sleeper", "deliver");
      assertThat(
              json("decree --dir @examples/market/target/market --norms "
                      + example.resolve("norms.yaml"))
                  .get("epoch")
                  .asInt())
          .isOne();
      json("post --dir @examples/market/target/market --as member-1 hello");
      json("backup --dir @examples/market/target/market --out @market.zip");
      assertThat(market.output()).doesNotContain("\tat ");
      for (String agent : List.of("Buyer.java", "Seller.java")) {
        assertThat(example.resolve(agent)).content().doesNotContain("scripwatch");
      }
    }
  }
}
