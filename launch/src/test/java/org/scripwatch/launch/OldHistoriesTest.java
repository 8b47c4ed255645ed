package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.launch.internal.live.history.HistoryPages;
import org.scripwatch.launch.internal.live.history.Site;

/** The folders of earlier releases have their histories too, and reading those writes nothing. */
class OldHistoriesTest extends Operated {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1.0/one-banker",
        "0.1.0/four-bankers",
        "0.2.0/one-banker",
        "0.2.0/messages",
        "0.3.0/one-banker",
        "0.3.0/memory"
      })
  void aRunsExportHasWhatItsResultsHad(String fixture) throws IOException {
    copyFixture(fixture, "old");
    List<JsonNode> results =
        new Cli.Result(0, Files.readString(folder.resolve("old/outcomes.jsonl")), "").jsonLines();

    assertThat(unchanged("export --dir @old").jsonLines())
        .extracting(
            row ->
                List.of(
                    row.get("from"),
                    row.get("text"),
                    row.get("outcome"),
                    row.get("norm").asText("")))
        .containsExactlyInAnyOrderElementsOf(
            results.stream()
                .map(
                    row ->
                        List.<Object>of(
                            row.get("author"),
                            row.get("text"),
                            row.get("outcome"),
                            row.at("/violation/norm").asText()))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1.0/live",
        "0.1.0-killed/live",
        "0.2.0/live",
        "0.2.0-service/node",
        "0.2.0/messages",
        "0.3.0/live",
        "0.3.0/memory",
        "0.3.0-backlog/node"
      })
  void statusExportAndThePagesAgree(String fixture) throws IOException {
    copyFixture(fixture, "old");
    JsonNode status = unchanged("status --json --dir @old").json();
    List<JsonNode> rows = unchanged("export --dir @old").jsonLines();
    List<JsonNode> findings = unchanged("export --findings --dir @old").jsonLines();

    assertThat(rows).isNotEmpty().hasSize(sum(status.get("outcomes")));
    boolean hasTimes = fixture.endsWith("messages") || fixture.startsWith("0.3.0");
    assertThat(rows).allMatch(row -> row.get("time").isNull() != hasTimes);
    assertThat(findings)
        .hasSize(
            sum(status.get("violations"))
                + sum(status.get("breaches"))
                + sum(status.path("undecided")));
    assertThat(json("status --dir @old --post " + rows.get(0).get("post")).get("text"))
        .isEqualTo(rows.get(0).get("text"));
    try (LedgerFolder ledgers = LedgerFolder.of(folder.resolve("old"));
        HistoryPages pages =
            new HistoryPages(new Site(ledgers.founding(), true), ledgers, Optional::empty)) {
      assertThat(Jsoup.parse(pages.answer("/findings", "").html()).select(".finding"))
          .hasSize(Math.min(50, findings.size()));
      for (JsonNode finding : findings) {
        assertThat(
                Jsoup.parse(pages.answer("/post", "number=" + finding.get("post")).html())
                    .select(".finding")
                    .text())
            .contains(finding.get("norm").asText());
      }
      assertThat(pages.summary().notices()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "export --dir @none | no such folder",
        "export --dir @ | holds no ledger",
        "browse @old/ledger.db | this is a file",
        "export --dir @old --format xml | expected jsonl, csv or xes",
        "export --dir @old --format xes | XES needs conversations",
        "export --dir @old --since 1h | has no times"
      })
  void whatCannotBeDoneIsRefusedWithItsCause(String command, String cause) throws IOException {
    copyFixture("0.1.0/live", "old");

    assertThat(run(command))
        .satisfies(result -> assertThat(result.err()).contains(cause).doesNotContain("\tat "))
        .extracting(Cli.Result::status)
        .isEqualTo(2);
  }

  private Cli.Result unchanged(String command) throws IOException {
    Map<Path, Integer> before = contents();
    Cli.Result result = run(command);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(contents()).isEqualTo(before);
    return result;
  }

  private Map<Path, Integer> contents() throws IOException {
    Map<Path, Integer> contents = new HashMap<>();
    for (Path file : filesIn(folder)) {
      contents.put(file, Arrays.hashCode(Files.readAllBytes(file)));
    }
    return contents;
  }

  private static int sum(JsonNode counts) {
    return counts.valueStream().mapToInt(JsonNode::asInt).sum();
  }
}
