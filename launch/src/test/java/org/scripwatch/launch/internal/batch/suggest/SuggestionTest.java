package org.scripwatch.launch.internal.batch.suggest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.norms.Norms;

class SuggestionTest {
  private static final String HEADER = "conversation,time,act,from,to,text,protocol\n";

  private enum Fault {
    NONE,
    SILENCE,
    UNASKED,
    DOUBLE_AWARD,
    ABSURD_PRICE
  }

  @TempDir Path folder;

  /** Contract nets among three buyers and six sellers, with prices in delimited texts. */
  private static String market(long seed, int conversations, String protocol, Fault fault) {
    Random random = new Random(seed);
    StringBuilder log = new StringBuilder(HEADER);
    for (int id = 0; id < conversations; id++) {
      long[] time = {1_800_000_000_000L + id * 60_000L};
      String name = "order-" + id;
      String buyer = "buyer-" + random.nextInt(3);
      Consumer<String> row =
          cells ->
              log.append(
                  "%s,%s,%s,%s\n"
                      .formatted(
                          name,
                          time[0] += (long) (-400 * Math.log(1 - random.nextDouble())),
                          cells,
                          protocol));
      List<String> called =
          random
              .ints(0, 6)
              .distinct()
              .limit(2 + random.nextInt(3))
              .mapToObj(number -> "seller-" + number)
              .toList();
      row.accept("cfp,%s,%s,tea".formatted(buyer, String.join(";", called)));
      List<String> bidders = new ArrayList<>();
      for (String seller : called) {
        boolean bids = bidders.size() < 2 || random.nextBoolean();
        double price = fault == Fault.ABSURD_PRICE ? 9000 : 8 * Math.exp(random.nextGaussian() / 3);
        row.accept(
            bids
                ? String.format(Locale.ROOT, "propose,%s,%s,tea|%.2f", seller, buyer, price)
                : "refuse,%s,%s,".formatted(seller, buyer));
        bidders.addAll(bids ? List.of(seller) : List.of());
      }
      if (fault == Fault.UNASKED) {
        row.accept("refuse,seller-9,%s,".formatted(buyer));
      }
      for (String seller : bidders) {
        boolean wins = bidders.indexOf(seller) < (fault == Fault.DOUBLE_AWARD ? 2 : 1);
        row.accept("%s-proposal,%s,%s,".formatted(wins ? "accept" : "reject", buyer, seller));
        if (wins && fault != Fault.SILENCE) {
          row.accept(
              "%s,%s,%s,".formatted(random.nextInt(20) == 0 ? "failure" : "inform", seller, buyer));
        }
      }
    }
    return log.toString();
  }

  private String suggest(String log, String flags) throws IOException {
    Files.writeString(folder.resolve("seen.csv"), log);
    Cli.Result result = new Cli(folder).here(("suggest --messages @seen.csv " + flags).strip());
    assertThat(result.status()).as(result.err()).isZero();
    Files.writeString(folder.resolve("norms.yaml"), result.out());
    return result.out();
  }

  private long brokenConversations(String log) throws IOException {
    Files.writeString(folder.resolve("fresh.csv"), log);
    Cli.Result result =
        new Cli(folder).here("check --closed --messages @fresh.csv --norms @norms.yaml");
    assertThat(result.status()).as(result.err()).isZero();
    return result.jsonLines().stream().map(line -> line.get("conversation")).distinct().count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "fipa-contract-net"})
  void moreOfTheSameTrafficPassesAndEveryFaultIsCaught(String protocol) throws IOException {
    String norms = suggest(market(1, 200, protocol, Fault.NONE), "");
    assertThat(Norms.parse(norms, "suggested").all()).hasSizeBetween(8, 25);
    assertThat(norms).contains("# Agents: buyer-", "# Acts: propose (", "['seller-*']");
    assertThat(norms.contains("include: [fipa-contract-net]")).isEqualTo(!protocol.isEmpty());
    assertThat(norms.contains("only to one that has sent it"))
        .as("which the protocol implies")
        .isEqualTo(protocol.isEmpty());
    assertThat(brokenConversations(market(2, 1000, protocol, Fault.NONE))).isLessThanOrEqualTo(10);
    for (Fault fault : EnumSet.complementOf(EnumSet.of(Fault.NONE))) {
      assertThat(brokenConversations(market(3, 20, protocol, fault))).as("%s", fault).isEqualTo(20);
    }
  }

  @Test
  void aFewFaultsInTheTrafficAreExceptionsAndNotTheRule() throws IOException {
    String log = market(1, 200, "", Fault.NONE);
    for (Fault fault : List.of(Fault.SILENCE, Fault.ABSURD_PRICE)) {
      log += market(4, 1, "", fault).substring(HEADER.length()).replace("order-0", fault.name());
    }
    assertThat(suggest(log, ""))
        .contains(
            "Held in 201 of 202 cases. One exception is the accept-proposal",
            "in conversation SILENCE.",
            "in conversation ABSURD_PRICE.");
    assertThat(suggest(log, "--min-support 1"))
        .doesNotContain("exception", "id: accept-proposal-answered");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 17})
  void theLimitCountsIncludedNorms(int most) throws IOException {
    String norms = suggest(market(1, 50, "fipa-contract-net", Fault.NONE), "--max-norms " + most);
    assertThat(Norms.parse(norms, "suggested").all()).hasSize(most);
    assertThat(norms).contains("--max-norms gives more");
  }

  @Test
  void whatWasSeenSeldomIsNotBelieved() throws IOException {
    assertThat(suggest(market(1, 2, "", Fault.NONE), "")).contains("watch for longer", "norms: []");
  }

  @Test
  void aCounterHasNoRangeAndALogWithoutTimesNoDeadline() throws IOException {
    String norms =
        suggest(
            IntStream.range(0, 60)
                .mapToObj(
                    id -> "%1$s,a,%1$s,%2$s\n%1$s,b,,\n%1$s,c,,\n".formatted(id, id * 7 % 11 - 3))
                .collect(joining("", "case,act,ticket,heat\n", "")),
            "");
    assertThat(norms)
        .contains("id: a-then-b", "id: c-after-b", "this.heat >= -10 && this.heat <= 20")
        .doesNotContain("within", "this.ticket", "a-then-c", "b-after-a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "a: b #c",
        "it's \"x\" \\",
        "two\nlines\u2028\u0085",
        "*",
        "{[",
        "日本",
        "fipa-query",
        "%s",
        "- 1"
      })
  void whateverTheNamesTheFileLoadsAndItsTrafficKeepsIt(String name) throws IOException {
    String log =
        IntStream.range(0, 24)
            .mapToObj(
                row ->
                    Json.line(
                            Map.of(
                                "conversation",
                                name + row / 2,
                                "time",
                                1_800_000_000 + row,
                                "act",
                                name + row % 2,
                                "from",
                                "x" + row % 2 + name,
                                "to",
                                List.of("x" + (row + 1) % 2 + name),
                                "text",
                                "a;" + row % 3,
                                name + "x",
                                row % 5))
                        + "\n")
            .collect(joining());
    assertThat(suggest(log, "")).contains("expect:", "extract:", "roles:", " is from 0 to 10");
    assertThat(brokenConversations(log)).isZero();
  }

  @Test
  void theFiguresAreThoseOfCheck() throws IOException {
    suggest(
        market(1, 100, "", Fault.NONE)
            + market(4, 2, "", Fault.DOUBLE_AWARD)
                .substring(HEADER.length())
                .replace("order", "odd"),
        "");
    JsonNode counts =
        new Cli(folder)
            .here("check --json --messages @seen.csv --norms @norms.yaml")
            .json()
            .get("norms");
    assertThat(new Cli(folder).here("suggest --json --messages @seen.csv").json().get("norms"))
        .anyMatch(norm -> norm.get("broken").asInt() == 2)
        .allSatisfy(
            norm -> {
              JsonNode checked = counts.get(norm.get("id").asText());
              assertThat(norm.get("applied")).isEqualTo(checked.get("applied"));
              assertThat(norm.get("broken").asInt())
                  .isEqualTo(checked.get("violated").asInt() + checked.get("breached").asInt());
            });
  }

  @Test
  void inOneLongConversationTheNextRoundIsNoAnswer() throws IOException {
    String round =
        "all,%1$s,request,hub,node1,%2$s,\nall,%1$s,agree,node1,hub,,\nall,%1$s,confirm,hub,node1,,\n";
    String norms =
        suggest(
            IntStream.range(0, 50)
                .mapToObj(id -> round.formatted(1_800_000_000 + id, 10 + id * 7 % 11))
                .collect(joining("", HEADER, "")),
            "");
    assertThat(norms)
        .contains("id: request-answered", "id: confirm-after-agree", "request_1 is from 5 to 50")
        .doesNotContain("confirm-answered", "agree-kept");
  }
}
