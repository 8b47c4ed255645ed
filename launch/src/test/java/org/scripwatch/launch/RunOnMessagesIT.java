package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run} on an event log, held to what {@code check} finds without agents. */
@Timeout(value = 5, unit = MINUTES)
class RunOnMessagesIT {
  private static final Path EXAMPLE = Ran.ROOT.resolve("examples/market-log");

  @TempDir Path folder;

  @BeforeEach
  void copyTheExample() throws IOException {
    Files.copy(EXAMPLE.resolve("norms.yaml"), folder.resolve("n.yaml"));
    Files.copy(EXAMPLE.resolve("log.csv"), folder.resolve("log.csv"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--bankers 4", "--closed --deviators 24 --deviation false-accuser --agents 30"})
  void outsidersFindAllThatTheCheckerFindsAndTheAuditAgrees(String flags) throws IOException {
    Ran ran = Ran.in(folder, "--messages @log.csv --norms @n.yaml --on-violation flag " + flags);

    holdToTheChecker(ran, flags.contains("--closed") ? " --closed" : "");
    assertThat(ran.count("/events/falseAccusations") > 0)
        .isEqualTo(flags.contains("false-accuser"));
    assertThat(ran.out().resolve("report.html"))
        .content()
        .contains("Broken conversations", "order-3", "<svg");
  }

  @Test
  void aDiscardedMessageOpensNoObligation() throws IOException {
    Files.writeString(
        folder.resolve("log.csv"),
        """
        conversation,time,act,from,to
        k,2026-03-16 08:00:00,cfp,mill,farm
        m,2026-03-16 08:00:00,cfp,cafe,farm
        """);

    Ran ran = Ran.in(folder, "--messages @log.csv --norms @n.yaml --closed");

    assertThat(ran.column("outcome"))
        .map(JsonNode::asText)
        .containsExactly("discarded", "published");
    assertThat(ran.column("conversation")).map(JsonNode::asText).containsExactly("k", "m");
    assertThat(breaches(ran)).map(RunOnMessagesIT::finding).containsExactly("2 answer-calls");
    assertThat(ran.summary().get("balances")).hasSize(6);
  }

  @Test
  void aKilledRunLosesNoBreachAndRecordsNoneTwice() throws Exception {
    List<String> lines = Files.readAllLines(folder.resolve("log.csv"));
    StringBuilder days = new StringBuilder(lines.get(0) + "\n");
    for (int day = 28; day >= 10; day--) {
      for (String line : lines.subList(1, lines.size())) {
        days.append(day).append(line.replace("03-16", "03-" + day)).append('\n');
      }
    }
    Files.writeString(folder.resolve("log.csv"), days);
    Path out = folder.resolve("out");
    Process run =
        new Cli(folder)
            .command(
                "run --messages log.csv --norms n.yaml --on-violation flag --out out".split(" "))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      await()
          .pollInSameThread()
          .pollInterval(50, MILLISECONDS)
          .atMost(2, MINUTES)
          .until(
              () -> {
                Cli.Result audit = new Cli(folder).here("audit --json @out");
                return audit.status() == 0 && !audit.json().path("breaches").isEmpty();
              });
    } finally {
      run.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("summary.json")).doesNotExist();
    assertThat(
            new Cli(folder).here("run --resume --out @out --closed --on-violation discard").err())
        .contains("the messages have changed", "on-violation has changed from flag to discard");

    holdToTheChecker(Ran.of(out, new Cli(folder).here("run --resume --json --out @out")), "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--messages @log.csv --agents 7|at least 8",
        "--messages @log.csv --setting strategic|inadvertent for messages",
        "--messages @log.csv --when-no-volunteer publish|hold for messages",
        "--messages @log.csv --lockstep|lockstep cannot go with --messages",
        "--messages @log.csv --rounds 5|rounds cannot go with --messages",
        "--messages @long.csv|long.csv, line 2: the conversation, the act or a name is longer",
        "--posts @log.csv --text-column act|'buyers-call' is about messages",
        "--posts @log.csv --on-violation flag|on-violation is for messages"
      })
  void whatCannotWorkIsRefusedBeforeAnythingIsWritten(String flags, String cause)
      throws IOException {
    Files.writeString(
        folder.resolve("long.csv"),
        "case,time,act,from\nk,2026-03-16," + "x".repeat(1001) + ",cafe\n");

    Cli.Result result = new Cli(folder).here("run --norms @n.yaml --out @out " + flags);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private void holdToTheChecker(Ran ran, String flags) throws IOException {
    List<JsonNode> found =
        new Cli(folder).here("check --messages @log.csv --norms @n.yaml" + flags).jsonLines();
    Map<Boolean, List<JsonNode>> isBreach =
        found.stream()
            .collect(
                Collectors.partitioningBy(one -> one.get("outcome").asText().equals("breached")));
    List<JsonNode> flagged =
        ran.outcomes().stream()
            .filter(one -> one.get("outcome").asText().equals("flagged"))
            .toList();

    assertThat(breaches(ran))
        .isNotEmpty()
        .map(RunOnMessagesIT::finding)
        .containsExactlyInAnyOrderElementsOf(
            isBreach.get(true).stream().map(RunOnMessagesIT::finding).toList());
    assertThat(flagged)
        .isNotEmpty()
        .map(one -> one.get("row"))
        .hasSameElementsAs(isBreach.get(false).stream().map(one -> one.get("row")).toList());
    assertThat(ran.audit().get("breaches")).isEqualTo(ran.summary().get("breaches"));
    List<String> log = Files.readAllLines(folder.resolve("log.csv"));
    for (JsonNode check : Stream.concat(breaches(ran).stream(), flagged.stream()).toList()) {
      String conversation = check.get("conversation").asText() + ",";
      assertThat(log.subList(0, check.get("row").asInt() + 1))
          .filteredOn(line -> line.startsWith(conversation))
          .isNotEmpty()
          .noneMatch(line -> line.contains(check.get("monitor").asText()));
    }
  }

  static List<JsonNode> breaches(Ran ran) throws IOException {
    return new Cli.Result(0, Files.readString(ran.out().resolve("breaches.jsonl")), "").jsonLines();
  }

  private static String finding(JsonNode line) {
    return line.get("row") + " " + line.get("norm").asText();
  }
}
