package org.scripwatch.bank.internal.state.protocol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rule;
import org.scripwatch.norms.internal.RuleSet;
import org.scripwatch.norms.internal.Transcript;

/**
 * All that a monitor needs for a check in a conversation, and that the bank verifies its evidence
 * against. It has only the messages and fields that the norms could read.
 *
 * @param posts each message's number
 * @param subject the index of the message that is judged, or that opened the obligation
 * @param due the obligation, in a deadline check
 */
public record CheckRequest(
    List<Long> posts, List<Message> messages, int subject, @Nullable Due due) {
  /**
   * An obligation whose deadline has passed.
   *
   * @param receiver empty if the norm does not mention the receiver
   */
  public record Due(String norm, String receiver, long deadline) {}

  /** Checks, and gives the verdict of an honest monitor. */
  public Command.Verdict judge(long call, Norms norms) {
    Transcript transcript = new Transcript(messages);
    for (Rule rule : rules(norms)) {
      Optional<Command.Verdict> accusation = accusation(call, rule, transcript);
      if (accusation.isPresent()) {
        return accusation.get();
      }
    }
    return new Command.Verdict(call, null);
  }

  /** Whether the one norm that a verdict cites, run on these messages, gives just its evidence. */
  public boolean verifies(Command.Verdict verdict, Norms norms) {
    String cited = requireNonNull(verdict.violation()).norm();
    try {
      return rules(norms).stream()
          .filter(rule -> rule.id().equals(cited))
          .flatMap(rule -> accusation(verdict.call(), rule, new Transcript(messages)).stream())
          .anyMatch(verdict::equals);
    } catch (BadInputException customConditionFailed) {
      return false;
    }
  }

  private List<Rule> rules(Norms norms) {
    RuleSet rules = RuleSet.of(norms);
    return due == null
        ? rules.checking(messages.get(subject).act())
        : rules.find(due.norm()).map(List::of).orElse(List.of());
  }

  private Optional<Command.Verdict> accusation(long call, Rule rule, Transcript transcript) {
    Optional<Rule.Judgement> judgement =
        due == null
            ? rule.judge(transcript, subject)
            : rule.judge(transcript, subject, due.receiver(), due.deadline(), Long.MAX_VALUE);
    String text = messages.get(subject).text();
    return judgement
        .filter(
            found ->
                found.status() == Ruling.Status.VIOLATED
                    || found.status() == Ruling.Status.BREACHED)
        .map(
            found ->
                new Command.Verdict(
                    call,
                    new Violation(
                        rule.id(),
                        text.codePointCount(0, found.span().start()),
                        text.codePointCount(0, found.span().end()),
                        found.span().of(text)),
                    new Grounds(
                        found.receiver(), found.witnesses().stream().map(posts::get).toList())));
  }

  void addMessage(int index, List<Object> fields) {
    Message message = messages.get(index);
    Collections.addAll(
        fields,
        posts.get(index),
        message.act(),
        message.sender(),
        Transcript.millis(message.time()),
        message.text(),
        (long) message.receivers().size());
    fields.addAll(message.receivers());
    fields.addAll(Line.counted(message.fields()));
  }

  List<Object> fields() {
    List<Object> fields = new ArrayList<>(List.of(subject, messages.size()));
    for (int index = 0; index < messages.size(); index++) {
      addMessage(index, fields);
    }
    if (due != null) {
      fields.addAll(List.of(due.norm(), due.receiver(), due.deadline()));
    }
    return fields;
  }
}
