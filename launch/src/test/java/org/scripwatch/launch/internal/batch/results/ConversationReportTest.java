package org.scripwatch.launch.internal.batch.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.Ran;
import org.scripwatch.launch.internal.batch.input.EventLog;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class ConversationReportTest {
  private static final Path MARKET = Ran.ROOT.resolve("examples/market-log");
  private static final String ANSWER =
      "{id: n, when: {message: {act: ask}}, expect: {act: answer, within: 10s}}";

  @TempDir Path folder;

  private static ConversationReport report(Path log, Norms norms, boolean discarding) {
    RuleSet rules = RuleSet.of(norms);
    Scenario scenario = Scenario.empty().with(Key.MESSAGES, log.toString());
    return new ConversationReport(EventLog.read(scenario, rules, warning -> {}), rules, discarding);
  }

  private static ConversationReport market(boolean discarding) {
    return report(MARKET.resolve("log.csv"), Norms.read(MARKET.resolve("norms.yaml")), discarding);
  }

  private ConversationReport report(String norms, String rows, boolean discarding)
      throws IOException {
    return report(
        Files.writeString(folder.resolve("log.csv"), "case,time,act,from,to,text\n" + rows),
        Norms.parse("version: 2\nnorms: [" + norms + "]", "norms"),
        discarding);
  }

  /** The text of each element that a pattern finds, with a bar between its parts. */
  private static List<String> texts(String html, String pattern) {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(html.replaceAll("<title>.*?</title>", ""))
        .results()
        .map(
            found ->
                found.group().replaceAll("(\\s*<[^>]*>\\s*)+", "|").replaceAll("^\\||\\|$", ""))
        .toList();
  }

  private static List<String> table(String html) {
    return texts(html, "<tr><td>.*?</tr>");
  }

  /** The lines of the diagrams, each from top to bottom. */
  private static List<String> drawn(String html) {
    List<String> lines = new ArrayList<>();
    for (String diagram : html.split("<svg")) {
      Pattern.compile("(?s)<g [^>]*translate\\(0 (\\d+).*?</g>")
          .matcher(diagram)
          .results()
          .sorted(Comparator.comparingInt(line -> Integer.parseInt(line.group(1))))
          .forEach(line -> lines.addAll(texts(line.group(), ".+")));
    }
    return lines;
  }

  @Test
  void aBreachShowsItsDeadlineAndTheAnswerThatCameLate() {
    ConversationReport report = market(false);
    report.breach(6, "answer-calls", "farm", "mill");
    String html = report.html();
    assertThat(html).contains("No answer came within 10 min; row 8 was 7 min late.", "1 breach<");
    assertThat(texts(html, "<g class=.lifeline.*?</g>")).containsExactly("hotel", "dairy", "farm");
    assertThat(drawn(html))
        .containsExactly(
            "6|0|cfp (item: butter)|obligation",
            "7|+3 min|propose (item: butter, price: 20)",
            "+10 min|deadline",
            "8|+17 min|propose (item: butter, price: 18)|too late",
            "9|+20 min|accept-proposal (item: butter, price: 18)",
            "10|+35 min|failure (item: butter)");
  }

  @Test
  void aViolationShowsItsWitness() {
    ConversationReport report = market(false);
    report.violation(15, "one-award", "mill");
    assertThat(report.html()).contains("was flagged. Row 14 shows it.");
    assertThat(drawn(report.html()))
        .containsSequence(
            "14|−2 h 8 min|accept-proposal (item: milk, price: 8.50)|evidence",
            "15|0|accept-proposal (item: milk, price: 9)|violation");
  }

  @Test
  void whatNoMonitorReportedIsCountedApartAndNotDrawn() {
    ConversationReport report = market(false);
    report.breach(14, "deliver", null, null);
    assertThat(table(report.html()))
        .contains("answer-calls|9|0|7|0|1|1", "one-award|5|0|4|1", "deliver|5|1|3|1|0|0");
    assertThat(report.html()).containsOnlyOnce("<svg").contains("Not recorded");
    assertThat(market(false).html()).contains("No violation or breach was recorded.");
  }

  @Test
  void aDiscardedMessageIsNoEvidenceAnswersNothingAndOpensNothing() throws IOException {
    String norms =
        ANSWER
            + ", {id: polite, forbid: {terms: [fool]}}"
            + ", {id: once, when: {message: {act: ask}}, forbid: {earlier: {act: ask}}}";
    String rows = "c,1,ask,a,b,😀 you fool\nc,2,ask,a,b,\nc,3,answer,b,a,fool\nd,99,bye,a,b,\n";
    ConversationReport report = report(norms, rows, true);
    report.breach(2, "n", "", "m");
    report.violation(3, "polite", "m");
    report.violation(1, "polite", "m");
    String html = report.html();
    assertThat(table(html)).containsExactly("n|1|1|0|0|0", "polite|4|2|2", "once|2|0|2");
    assertThat(html).contains("😀 you <mark>fool</mark>").doesNotContain("Not recorded");
    assertThat(drawn(html))
        .startsWith(
            "1|−1 s|ask|discarded",
            "2|0|ask|obligation",
            "3|+1 s|answer|discarded",
            "+10 s|deadline");
  }

  @Test
  void aLongConversationIsCutDownToWhatMatters() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int row = 1; row <= 200; row++) {
      String act = row == 50 ? "ask" : row == 150 ? "answer" : "chat";
      rows.append("c,%s,%s,agent-%s,,\n".formatted(row, act, row));
    }
    ConversationReport report = report(ANSWER, rows.toString(), false);
    report.breach(50, "n", null, "m");
    String html = report.html();
    assertThat(drawn(html))
        .hasSize(16)
        .startsWith("1|−49 s|chat", "44 messages not shown")
        .endsWith(
            "6 messages not shown",
            "+10 s|deadline",
            "89 messages not shown",
            "150|+1 min 40 s|answer|too late",
            "50 messages not shown");
    assertThat(texts(html, "<g class=.lifeline.*?</g>"))
        .hasSize(6)
        .contains("agent-50", "agent-150", "(others)");
  }

  @Test
  void theFirstTwoConversationsAreDrawnWhateverTheOrderOfTheFindings() throws IOException {
    String rows = "c,1,ask,a,,\nc,2,ask,a,,\nd,3,ask,a,,\ne,4,ask,a,,\nf,99,bye,a,,\n";
    for (List<Integer> order : List.of(List.of(1, 2, 3, 4), List.of(4, 2, 3, 1))) {
      ConversationReport report = report(ANSWER, rows, false);
      order.forEach(row -> report.breach(row, "n", null, "m"));
      assertThat(texts(report.html(), "<p>Row \\d+")).containsExactly("Row 1", "Row 3");
      assertThat(report.html()).contains("4 breaches<", "The others are in");
    }
  }
}
