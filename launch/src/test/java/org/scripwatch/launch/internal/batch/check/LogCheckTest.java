package org.scripwatch.launch.internal.batch.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.PublicData;
import org.scripwatch.launch.Ran;

class LogCheckTest {
  private static final Path CASES =
      Ran.ROOT.resolve("launch/src/test/resources/org/scripwatch/launch/internal/batch/check");
  private static final Path RIDES = CASES.resolve("rides.csv");

  @TempDir Path folder;

  private Cli.Result check(Path log, String norms, String... flags) {
    Stream<String> files =
        Stream.of("check", "--messages=" + log, "--norms=" + CASES.resolve(norms));
    return Cli.here(
        List.of(new CheckCommand()), Stream.concat(files, Stream.of(flags)).toArray(String[]::new));
  }

  /** The totals, and a line for each norm with its counts that are not zero. */
  private static List<String> counts(Cli.Result result) {
    assertThat(result.err()).isEmpty();
    JsonNode json = result.json();
    List<String> lines =
        new ArrayList<>(List.of(json.get("messages") + " in " + json.get("conversations")));
    for (var norm : json.get("norms").properties()) {
      lines.add(
          norm.getValue().properties().stream()
              .filter(count -> count.getValue().asLong() > 0)
              .map(count -> count.getValue() + " " + count.getKey())
              .collect(joining(", ", norm.getKey() + ": ", "")));
    }
    return lines;
  }

  @Test
  void eachFindingHasItsRowItsReceiverAndItsWitnesses() {
    Cli.Result result = check(RIDES, "rides.yaml");
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .isEqualToNormalizingNewlines(
            """
            {"row":1,"conversation":"r1","norm":"answer","outcome":"breached","receiver":"bus","witnesses":[],"act":"CFP","from":"rider-1","time":"2026-05-04T07:00:00.000Z"}
            {"row":5,"conversation":"r1","norm":"undercut","outcome":"violated","receiver":null,"witnesses":[2],"act":"propose","from":"van","time":"2026-05-04T07:00:06.000Z"}
            {"row":6,"conversation":"r1","norm":"no-bid-after-refusal","outcome":"violated","receiver":null,"witnesses":[3],"act":"propose","from":"cab","time":"2026-05-04T07:00:07.000Z"}
            {"row":7,"conversation":"r1","norm":"arrive","outcome":"breached","receiver":"van","witnesses":[],"act":"ACCEPT_PROPOSAL","from":"rider-1","time":"2026-05-04T07:00:08.000Z"}
            {"row":11,"conversation":"r3","norm":"riders-call","outcome":"violated","receiver":null,"witnesses":[],"act":"cfp","from":"van","time":"2026-05-04T07:00:12.000Z"}
            {"row":12,"conversation":"r4","norm":"real-offer","outcome":"violated","receiver":"cab","witnesses":[],"act":"accept-proposal","from":"rider-2","time":"2026-05-04T07:00:13.000Z"}
            """);
  }

  @Test
  void whatIsPendingAtTheEndIsBreachedInAClosedLog() {
    assertThat(counts(check(RIDES, "rides.yaml", "--json")))
        .containsExactly(
            "14 in 5",
            "riders-call: 3 applied, 1 violated",
            "answer: 4 applied, 2 fulfilled, 1 breached, 1 pending",
            "no-bid-after-refusal: 4 applied, 1 violated",
            "undercut: 4 applied, 1 violated",
            "real-offer: 2 applied, 1 violated",
            "arrive: 2 applied, 1 released, 1 breached");
    assertThat(counts(check(RIDES, "rides.yaml", "--json", "--closed")))
        .contains("answer: 4 applied, 2 fulfilled, 2 breached");
  }

  @Test
  void theOrderOfTheRowsDoesNotMatter() throws IOException {
    List<String> expected = counts(check(RIDES, "rides.yaml", "--json"));
    List<String> lines = Files.readAllLines(RIDES);
    Random random = new Random(1);
    for (int i = 0; i < 10; i++) {
      Collections.shuffle(lines.subList(1, lines.size()), random);
      Path log = Files.write(folder.resolve("log.csv"), lines);
      assertThat(counts(check(log, "rides.yaml", "--json"))).isEqualTo(expected);
      JsonNode bid =
          check(log, "rides.yaml").jsonLines().stream()
              .filter(line -> line.get("norm").asText().equals("no-bid-after-refusal"))
              .findFirst()
              .orElseThrow();
      assertThat(lines.get(bid.get("row").asInt())).endsWith("after a refusal");
      assertThat(lines.get(bid.at("/witnesses/0").asInt())).contains("refuse,cab");
    }
  }

  @ParameterizedTest
  @CsvSource({"refuse, propose, 1", "propose, refuse, 0"})
  void aTieGoesByTheFileAndABrokenNormCanFailTheCommand(String first, String second, int status)
      throws IOException {
    Path log = folder.resolve("log.csv");
    Files.writeString(
        log,
        "case,time,from,act\nc,2026-05-04,cab,%s\nc,2026-05-04,cab,%s".formatted(first, second));
    assertThat(check(log, "rides.yaml", "--fail-on-violation").status()).isEqualTo(status);
  }

  @Test
  void aValueThatWhereCannotCompareIsWarnedOfOnce() throws IOException {
    String rows = Files.readString(RIDES).replace("quay,8,", "quay,8 EUR,");
    assertThat(check(Files.writeString(folder.resolve("log.csv"), rows), "rides.yaml").err())
        .containsOnlyOnce("where cannot be worked out for row 5 (line 6) with row 2 (line 3)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--messages @log.csv --posts @log.csv | posts cannot go with --messages",
        "--messages @log.csv --author-column from | give a message's sender with --from-column",
        "--posts @log.csv --closed | closed is for an event log",
        "--posts @log.csv --text-column act | line 4: the norm 'riders-call' is about messages",
        "--messages @absent.csv | absent.csv"
      })
  void postsAndMessagesDoNotMix(String flags, String cause) throws IOException {
    Files.copy(RIDES, folder.resolve("log.csv"));
    Cli.Result result =
        new Cli(folder).here("check " + flags, "--norms=" + CASES.resolve("rides.yaml"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void theExampleBreaksTheNormsThatItsPageLists() throws IOException {
    Path example = Ran.ROOT.resolve("examples/market-log");
    Cli.Result result = check(example.resolve("log.csv"), example.resolve("norms.yaml").toString());
    assertThat(result.err()).isEmpty();
    assertThat(result.jsonLines())
        .extracting(line -> "| %s | `%s`".formatted(line.get("row"), line.get("norm").asText()))
        .containsExactlyElementsOf(
            Files.readAllLines(example.resolve("README.md")).stream()
                .filter(line -> line.matches("\\| \\d.*"))
                .map(line -> line.substring(0, line.lastIndexOf(" | ")))
                .toList());
  }

  @Test
  void whereReadsTheLifecycleTheTraceAndNestedAttributesOfXes() throws IOException {
    String event =
        "<event><string key='concept:name' value='A'/><date key='time:timestamp' value='2026-05-04'/>"
            + "<string key='lifecycle:transition' value='%s'/><int key='size' value='1'><int key='unit' value='2'/></int></event>";
    Path log =
        Files.writeString(
            folder.resolve("log.xes"),
            "<log><trace><int key='size' value='3'/>"
                + event.formatted("start")
                + event.formatted("complete")
                + "</trace></log>");
    Path norms =
        Files.writeString(
            folder.resolve("norms.yaml"),
            """
    version: 2
    norms:
      - id: n
        when: {message: {where: 'this["lifecycle:transition"] == "complete"'}}
        forbid: {message: {where: 'this.size + this["size.unit"] == this["case:size"]'}}
    """);
    assertThat(check(log, norms.toString()).jsonLines())
        .extracting(line -> line.get("row").asInt())
        .containsExactly(2);
  }

  @Test
  void aLogMayComeFromStandardInput() throws IOException {
    InputStream before = System.in;
    try (InputStream log = Files.newInputStream(RIDES)) {
      System.setIn(log);
      assertThat(counts(check(Path.of("-"), "rides.yaml", "--json"))).startsWith("14 in 5");
    } finally {
      System.setIn(before);
    }
  }

  /** The counts for the public logs come from an independent model. */
  @ParameterizedTest
  @CsvSource({"sepsis.xes.gz, UTC", "sepsis.csv.gz, Europe/Amsterdam"})
  void theSepsisLogGivesTheSameCountsInEitherFormat(String file, String zone) {
    Path log = PublicData.folder("event-logs").resolve(file);
    assertThat(counts(check(log, "sepsis.yaml", "--json", "--time-zone", zone)))
        .containsExactly(
            "15214 in 1050",
            "antibiotics-in-1h: 1049 applied, 342 fulfilled, 707 breached",
            "lactate-in-3h: 1049 applied, 711 fulfilled, 338 breached",
            "retest-high-lactate: 93 applied, 31 fulfilled, 62 breached",
            "triage-first: 1049 applied, 17 violated",
            "fresh-crp: 671 applied, 365 violated",
            "no-return-in-28d: 294 applied, 104 violated",
            "two-admissions: 1182 applied, 69 violated",
            "nurses-triage: 1053 applied");
  }

  @Test
  void itGivesTheModelsCountsUnderVersion3Too() {
    assertThat(
            counts(
                check(
                    PublicData.folder("event-logs").resolve("sepsis.xes.gz"),
                    "sepsis-3.yaml",
                    "--json")))
        .containsExactly(
            "15214 in 1050",
            "triage-straight-after: 1049 applied, 144 violated",
            "fresh-crp-each-admission: 1182 applied, 208 violated",
            "treat-before-admitting: 1049 applied, 806 fulfilled, 243 breached",
            "antibiotics-in-1h: 1049 applied, 342 fulfilled, 707 breached",
            "late-then-within-2h: 707 applied, 296 fulfilled, 411 breached",
            "three-arrivals-an-hour: 1050 applied, 7 violated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
    earlier: {same: code} | 2 3 | 3 | version 3 would judge row 2 (line 3) with row 1
    message: {where: 'this.code == 42'} | 1 2 3 | 2 3 | version 3 would judge row 1 (line 2)
    earlier: {from: sender} | 2 3 | | line 2: this message has no sender
    """)
  void version2WarnsWhereVersion3JudgesOtherwise(
      String condition, String before, String after, String warning) throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "case,time,from,act,code\nc,2026-05-04,,a,0042\nc,2026-05-05,,a,42\nc,2026-05-06,,a,42");
    List<Cli.Result> results = new ArrayList<>();
    for (int version : List.of(2, 3)) {
      results.add(
          check(
              log,
              ""
                  + Files.writeString(
                      folder.resolve("n.yaml"),
                      "{version: "
                          + version
                          + ", norms: [{id: n, forbid: {"
                          + condition
                          + "}}]}")));
    }

    assertThat(results)
        .extracting(
            result ->
                result.jsonLines().stream()
                    .map(line -> line.get("row").asText())
                    .collect(joining(" ")))
        .containsExactly(before, after == null ? "" : after);
    assertThat(results.get(0).err()).contains(warning);
    assertThat(results.get(1).err()).isEmpty();
  }

  @Test
  void theShippedNormsWarnOnlyIfNoMessageHasAProtocol() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "case,time,from,to,act,protocol\nc,2026-05-04,a,b,inform,fipa-request");

    Cli.Result result = check(log, "fipa");

    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("fipa-request-asked");
    assertThat(check(RIDES, "fipa").err())
        .contains("no message has the field 'protocol'")
        .hasLineCount(1);
  }

  @Test
  void theRoadFinesGiveTheirCounts() {
    Path log = PublicData.folder("event-logs").resolve("fines.csv.gz");
    assertThat(counts(check(log, "fines.yaml", "--json")))
        .containsExactly(
            "34724 in 10000",
            "send-in-90d: 10000 applied, 2600 fulfilled, 7400 breached",
            "send-in-90d-unless-paid: 10000 applied, 2594 fulfilled, 3419 released, 3987 breached",
            "pay-in-60d: 4635 applied, 62 fulfilled, 4573 breached",
            "appeal-in-60d: 232 applied, 38 violated",
            "no-collection-after-payment: 3387 applied, 86 violated",
            "one-payment: 4910 applied, 284 violated",
            "penalty-at-most-double: 4635 applied, 4091 violated");
  }
}
