package org.scripwatch.launch.internal.batch.results;

import static java.util.stream.Collectors.joining;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.launch.internal.batch.results.SequenceDiagram.Mark;
import org.scripwatch.launch.internal.output.page.Durations;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rule;

/**
 * One violation or breach as the report shows it: in words, and as a diagram.
 *
 * @param explanation what the evidence shows; may be empty
 * @param quote the message's text, if the norm found something in it
 */
record BrokenConversation(
    String name,
    int row,
    String act,
    String sender,
    String time,
    String verdict,
    String receiver,
    String explanation,
    String monitor,
    List<Snippet> quote,
    SequenceDiagram diagram) {
  private static final int NAME = 60;
  private static final int MOST_WITNESSES = 5;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  static BrokenConversation of(
      JudgedConversation conversation, Rule rule, ConversationReport.Finding finding) {
    int judged = conversation.indexOf(finding.row());
    Message message = conversation.message(judged);
    Optional<Ruling> ruling =
        conversation.rulings().stream()
            .filter(each -> each.message() == judged && each.norm().equals(rule.id()))
            .filter(each -> NormCounts.isBroken(each.status()))
            .filter(
                each ->
                    finding.receiver().isEmpty()
                        || each.receiver().map(finding.receiver()::equals).orElse(true))
            .findFirst();
    String receiver = ruling.flatMap(Ruling::receiver).orElse("");
    List<Integer> witnesses = ruling.map(Ruling::witnesses).orElse(List.of());
    Map<Integer, Mark> marks = new HashMap<>();
    witnesses.stream()
        .skip(Math.max(0, witnesses.size() - MOST_WITNESSES))
        .forEach(witness -> marks.put(witness, Mark.WITNESS));
    marks.put(judged, rule.isObligation() ? Mark.OPENS : Mark.VIOLATES);
    OptionalInt late = lateAnswer(conversation, rule, judged, receiver);
    late.ifPresent(answer -> marks.put(answer, Mark.LATE));
    return new BrokenConversation(
        Snippet.head(conversation.name(), NAME),
        finding.row(),
        Snippet.head(message.act(), NAME),
        Snippet.head(message.sender(), NAME),
        TIME.format(message.time()),
        rule.isObligation()
            ? "opened an obligation"
            : conversation.isDiscarded(judged) ? "was discarded" : "was flagged",
        Snippet.head(receiver, NAME),
        rule.isObligation()
            ? absence(conversation, rule, judged, late)
            : witnessed(conversation, witnesses),
        Snippet.head(finding.monitor(), NAME),
        quote(conversation, rule, judged),
        SequenceDiagram.of(conversation, rule, judged, marks));
  }

  /** The message that would have fulfilled the obligation, had it no deadline. */
  private static OptionalInt lateAnswer(
      JudgedConversation conversation, Rule rule, int judged, String receiver) {
    if (!rule.isObligation()) {
      return OptionalInt.empty();
    }
    return rule.judge(conversation.transcript(), judged, receiver, Long.MAX_VALUE, 0).stream()
        .filter(found -> found.status() == Ruling.Status.FULFILLED)
        .mapToInt(found -> Collections.max(found.witnesses()))
        .findFirst();
  }

  private static String absence(
      JudgedConversation conversation, Rule rule, int judged, OptionalInt late) {
    if (rule.withinMillis().isEmpty()) {
      return "No answer had come when the log ended.";
    }
    String missed = "No answer came within " + Durations.words(rule.withinMillis().getAsLong());
    if (late.isEmpty()) {
      return missed + ".";
    }
    long delay = conversation.millis(late.getAsInt()) - rule.deadline(conversation.millis(judged));
    return "%s; row %s was %s late."
        .formatted(missed, conversation.row(late.getAsInt()), Durations.words(delay));
  }

  private static String witnessed(JudgedConversation conversation, List<Integer> witnesses) {
    if (witnesses.size() > MOST_WITNESSES) {
      return "%s earlier messages show it, of which the last %s are marked."
          .formatted(Numbers.count(witnesses.size()), MOST_WITNESSES);
    }
    String rows =
        witnesses.stream().map(index -> "" + conversation.row(index)).collect(joining(", "));
    return switch (witnesses.size()) {
      case 0 -> "";
      case 1 -> "Row " + rows + " shows it.";
      default -> "Rows " + rows + " show it.";
    };
  }

  private static List<Snippet> quote(JudgedConversation conversation, Rule rule, int judged) {
    if (rule.isObligation()) {
      return List.of();
    }
    String text = conversation.message(judged).text();
    return rule.judge(conversation.transcript(), judged).stream()
        .map(Rule.Judgement::span)
        .filter(span -> span.end() > span.start())
        .map(
            span ->
                new Violation(
                    rule.id(),
                    text.codePointCount(0, span.start()),
                    text.codePointCount(0, span.end()),
                    span.of(text)))
        .map(violation -> Snippet.of(text, violation))
        .toList();
  }
}
