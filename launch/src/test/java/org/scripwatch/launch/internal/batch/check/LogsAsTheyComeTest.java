package org.scripwatch.launch.internal.batch.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.Ran;
import org.scripwatch.norms.Norms;

/** Small files of the kinds that analysts have, each with its right result. */
class LogsAsTheyComeTest {
  private static final Path CASES =
      Ran.ROOT.resolve(
          "launch/src/test/resources/org/scripwatch/launch/internal/batch/check/cases");

  @TempDir Path folder;

  private static Cli.Result check(String log, String norms, String flags) {
    return new Cli(CASES)
        .here(
            ("check --messages @"
                    + log
                    + " --norms @"
                    + norms
                    + (norms.contains(".") ? "" : ".yaml")
                    + " "
                    + flags)
                .strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      emptyValue = "",
      textBlock =
          """
      typed-string.xes      | vendor        | ``       | 1           | ``
      long-ids.csv          | same-invoice  | ``       | 2 2 4 4 6 6 | ``
      award.csv             | award         | ``       | ``          | ``
      dates.xes             | due           | ``       | 1           | ``
      dates.csv             | due-csv       | ``       | 1           | ``
      four-eyes.csv         | four-eyes     | ``       | 4           | ``
      lifecycle-case.xes    | lifecycle     | ``       | ``          | to 'complete' is 'COMPLETE'
      lifecycle-missing.xes | lifecycle     | ``       | 2 3         | ``
      r-na.xes              | has-order     | ``       | 1 2           | ``
      r-na.csv              | has-order     | ``       | 1 2         | ``
      py-nan.jsonl          | has-order     | ``       | 1           | ``
      one-bool.xes          | urgent        | ``       | 1           | ``
      nested.xes            | nested        | ``       | 1 1         | ``
      micro.csv             | precedence    | ``       | ``          | ``
      same-name.xes         | precedence    | ``       | 2           | ``
      empty-trace.xes       | existence     | --closed | ``          | has no events
      unlisted-act.csv      | existence-any | --closed | 3           | ``
      no-times.xes          | precedence    | ``       | 3           | the file's order
      no-times.csv          | precedence    | ``       | 3           | the file's order
      one-time-missing.xes  | precedence    | ``       | 3           | has no time
      blank-time.csv        | precedence    | ``       | 3           | has no time
      date-and-time.csv     | in-1h         | ``       | 1           | ``
      date-and-time2.csv    | in-1h         | ``       | 1           | ``
      classifier.xes        | classifier    | --act-column Activity | 1 | ``
      jade-no-conv.csv      | jade          | --closed | 1           | ``
      sniffer.txt           | jade          | --closed | 3           | ``
      chain.csv             | model.decl    | ``       | 3 6         | ``
      """)
  void theseRowsBreakTheNorms(String log, String norms, String flags, String rows, String warning) {
    Cli.Result result = check(log, norms, flags);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(
            result.jsonLines().stream().map(line -> line.get("row").asText()).collect(joining(" ")))
        .as(result.out())
        .isEqualTo(rows);
    assertThat(result.err()).contains(warning);
  }

  @Test
  void conversationsKeepTheirNames() throws IOException {
    assertThat(
            check("empty-trace.xes", "existence", "--closed --json")
                .json()
                .get("conversations")
                .asInt())
        .isEqualTo(2);
    assertThat(check("latin2.xes", "existence-any", "--closed").out()).contains("\"Łódź\"");
    Path named =
        Files.writeString(
            folder.resolve("r.csv"),
            Files.readString(CASES.resolve("r-na.csv")).replace("\"c1\"", "NA"));
    assertThat(
            new Cli(CASES).here("check --norms @has-order.yaml --messages", named.toString()).out())
        .contains("\"conversation\":\"NA\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-times.xes", "no-times.csv", "blank-time.csv"})
  void aNormThatNeedsTimesIsRefusedWithoutThem(String log) {
    Cli.Result result = check(log, "in-1h", "");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("needs times");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      emptyValue = "",
      textBlock =
          """
      log.csv     | '' | no messages
      log.csv     | case,act,time | no messages
      log.xes     | <log></log> | no messages
      log.mxml    | <WorkflowLog><Process/></WorkflowLog> | MXML
      log.parquet | PAR1~~ | Parquet
      log.json    | {"ocel:global-log": {}, "ocel:events": {}} | OCEL
      """)
  void whatCannotBeJudgedDoesNotPass(String name, String content, String cause) throws IOException {
    Path log = Files.writeString(folder.resolve(name), content.replace('~', '\0'));
    Cli.Result result =
        new Cli(CASES)
            .here("check --fail-on-violation --norms @precedence.yaml --messages", log.toString());
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(name, cause);
  }

  @Test
  void anObjectCentricLogIsNamed() {
    Cli.Result result = check("ocel.xmlocel", "precedence", "--fail-on-violation");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("OCEL");
  }

  @ParameterizedTest
  @CsvSource({"messenger.json, true true", "whatsapp.txt, true false false"})
  void chatsAreReadAsPosts(String file, String violates) {
    assertThat(
            new Cli(CASES)
                .here("check --norms @terms.yaml --posts @" + file).jsonLines().stream()
                    .map(line -> "" + line.hasNonNull("violation"))
                    .collect(joining(" ")))
        .isEqualTo(violates);
  }

  @ParameterizedTest
  @CsvSource({
    "html, <xmp>killer</xmp>",
    "html, <input value=killer>",
    "html, kil<template>x</template>ler",
    "markdown, <!-- --> k&#105;ller"
  })
  void whatMarkupShowsToAReaderIsJudged(String markup, String post) {
    assertThat(
            Norms.parse(
                    "{version: 3, markup: "
                        + markup
                        + ", norms: [{id: a, forbid: {terms: [killer]}}]}",
                    "norms")
                .check(post))
        .isPresent();
  }
}
