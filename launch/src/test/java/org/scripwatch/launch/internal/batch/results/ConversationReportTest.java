package org.scripwatch.launch.internal.batch.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.Ran;
import org.scripwatch.launch.internal.batch.input.log.LogReader;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class ConversationReportTest {
  private static final Path MARKET = Ran.ROOT.resolve("examples/market-log");
  private static final String ANSWER =
      "{id: n, when: {message: {act: ask}}, expect: {act: answer, within: 10s}}";

  @TempDir Path folder;

  private static ConversationReport report(Path log, Norms norms, boolean discarding) {
    RuleSet rules = Rules.of(norms);
    Scenario scenario = Scenario.empty().with(Key.MESSAGES, log.toString());
    return new ConversationReport(
        LogReader.read(scenario, rules, warning -> {}), rules, discarding);
  }

  private static ConversationReport market() {
    return report(MARKET.resolve("log.csv"), Norms.read(MARKET.resolve("norms.yaml")), false);
  }

  private ConversationReport report(String norms, String rows, boolean discarding)
      throws IOException {
    return report(
        Files.writeString(folder.resolve("log.csv"), "case,time,act,from,to,text\n" + rows),
        Norms.parse("version: 2\nnorms: [" + norms + "]", "norms"),
        discarding);
  }

  private static List<String> texts(ConversationReport report, String selector) {
    return Jsoup.parse(report.html()).select(selector).eachText();
  }

  /** The lines of the diagrams, each from top to bottom. */
  private static List<String> drawn(ConversationReport report) {
    return Jsoup.parse(report.html()).select(".diagram li").stream()
        .map(
            line ->
                line.hasClass("note")
                    ? line.text()
                    : (line.id().substring(5)
                        + "|"
                        + line.select(".offset").text()
                        + "|"
                        + line.select(".envelope b").text()
                        + "|"
                        + line.className().substring(4).strip()))
        .toList();
  }

  @Test
  void aBreachShowsItsDeadlineAndTheAnswerThatCameLate() {
    ConversationReport report = market();
    report.breach(6, "answer-calls", "farm", "mill");

    assertThat(texts(report, ".sentence"))
        .singleElement()
        .asString()
        .startsWith(
            "farm owed propose or refuse to hotel within 10 min of this cfp, and none came by the deadline, 2026-")
        .endsWith(" UTC. Row 8 came 7 min late.");
    assertThat(texts(report, ".broken .count")).containsExactly("1 breach");
    assertThat(texts(report, ".parties span")).containsExactly("hotel", "dairy", "farm");
    assertThat(drawn(report))
        .containsExactly(
            "6|0|cfp|breached",
            "7|+3 min|propose|",
            "+10 min deadline of answer-calls for farm",
            "8|+17 min|propose|late",
            "9|+20 min|accept-proposal|",
            "10|+35 min|failure|");
  }

  @Test
  void everyFindingOfAConversationIsMarkedWithItsWitness() {
    ConversationReport report = market();
    report.violation(15, new Violation("one-award", 0, 0, ""), "mill");
    report.breach(14, "deliver", "dairy", "mill");

    assertThat(texts(report, "summary"))
        .singleElement()
        .asString()
        .endsWith("broke deliver, one-award");
    assertThat(texts(report, ".sentence"))
        .hasSize(2)
        .last()
        .asString()
        .endsWith("It was flagged, and went through. Its witness is Row 14.");
    assertThat(drawn(report))
        .filteredOn(line -> line.matches("1[45]\\|.*"))
        .extracting(line -> line.replaceAll(".*\\|", ""))
        .containsExactly("breached witness", "violated");
  }

  @Test
  void whatNoMonitorReportedIsCountedApartAndNotDrawn() {
    ConversationReport report = market();
    report.breach(14, "deliver", "dairy", "");

    assertThat(texts(report, "tr"))
        .contains("answer-calls 9 0 7 0 1 1", "one-award 5 0 4 1", "deliver 5 1 3 1 0 0");
    assertThat(texts(report, ".diagram")).hasSize(1);
    assertThat(report.html()).contains("Not recorded");
    assertThat(market().html()).contains("No violation or breach was recorded.");
  }

  @Test
  void aDiscardedMessageIsNoEvidenceAnswersNothingAndOpensNothing() throws IOException {
    String norms =
        ANSWER
            + ", {id: polite, forbid: {terms: [fool]}}"
            + ", {id: once, when: {message: {act: ask}}, forbid: {earlier: {act: ask}}}";
    ConversationReport report =
        report(
            norms,
            "c,1,ask,a,b,😀 you fool\nc,2,ask,a,b,\nc,3,answer,b,a,fool\nd,99,bye,a,b,\n",
            true);
    report.breach(2, "n", "", "m");
    report.violation(3, new Violation("polite", 0, 4, "fool"), "m");
    report.violation(1, new Violation("polite", 6, 10, "fool"), "m");

    assertThat(texts(report, "tr:has(td)"))
        .containsExactly("n 1 1 0 0 0", "polite 4 2 2", "once 2 0 2");
    assertThat(report.html()).contains("😀 you <mark>fool</mark>").doesNotContain("Not recorded");
    assertThat(drawn(report))
        .containsExactly(
            "1|0|ask|violated",
            "2|+1 s|ask|breached",
            "3|+2 s|answer|violated",
            "+11 s deadline of n");
  }

  @Test
  void aLongConversationIsCutDownToWhatMatters() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int row = 1; row <= 200; row++) {
      rows.append(
          "c,%s,%s,agent-%s,,\n"
              .formatted(row, row == 50 ? "ask" : row == 150 ? "answer" : "chat", row));
    }
    ConversationReport report = report(ANSWER, rows.toString(), false);
    report.breach(50, "n", "", "m");

    assertThat(drawn(report))
        .startsWith("1|0|chat|", "46 messages not shown")
        .containsSequence(
            "52|+51 s|chat|",
            "8 messages not shown",
            "+59 s deadline of n",
            "87 messages not shown")
        .contains("50|+49 s|ask|breached", "150|+2 min 29 s|answer|late")
        .endsWith("48 messages not shown");
    assertThat(texts(report, ".parties span")).hasSize(6).contains("agent-50", "(others)");
  }

  @Test
  void aHundredConversationsOfANormAreDrawnAndTheRestAreCounted() throws IOException {
    String rows =
        IntStream.rangeClosed(1, 103)
            .mapToObj(row -> "c" + row + "," + row + ",ask,a,,\n")
            .collect(Collectors.joining());
    ConversationReport report = report(ANSWER, rows + "end,999,bye,a,,\n", false);
    IntStream.iterate(103, row -> row > 0, row -> row - 1)
        .forEach(row -> report.breach(row, "n", "", "m"));

    assertThat(texts(report, ".broken a")).hasSize(100).startsWith("c1", "c2").endsWith("c100");
    assertThat(texts(report, ".diagram")).hasSize(100);
    assertThat(texts(report, ".broken").get(0))
        .contains("103 breaches", "and 3 more, which scripwatch browse shows");
  }
}
