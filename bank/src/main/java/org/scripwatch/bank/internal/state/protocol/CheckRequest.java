package org.scripwatch.bank.internal.state.protocol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.Offence;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/**
 * All that a monitor needs for a check in a conversation, and that the bank verifies its evidence
 * against. It has only the messages and fields that the norms could read.
 *
 * @param posts each message's number
 * @param subject the index of the message that is judged, or that opened the obligation
 * @param due the obligation, in a deadline check
 */
public record CheckRequest(
    List<Long> posts,
    List<Message> messages,
    int subject,
    @Nullable Due due,
    Surroundings surroundings) {
  /** For norms that see one conversation. */
  public CheckRequest(List<Long> posts, List<Message> messages, int subject, @Nullable Due due) {
    this(posts, messages, subject, due, Surroundings.NONE);
  }

  /**
   * An obligation whose deadline has passed.
   *
   * @param receiver empty if the norm does not mention the receiver
   */
  public record Due(String norm, String receiver, long deadline) {}

  /** Checks, and gives the verdict of an honest monitor. */
  public Command.Verdict judge(long call, Norms norms) {
    Transcript transcript = transcript();
    for (Rule rule : rules(norms)) {
      Optional<Command.Verdict> accusation = accusation(call, rule, transcript);
      if (accusation.isPresent()) {
        return accusation.get();
      }
    }
    return new Command.Verdict(call, null);
  }

  /**
   * Whether the one norm that a verdict cites, run on these messages, gives just its evidence. From
   * version 3 it must be the first that is broken, since that decides what follows.
   */
  public boolean verifies(Command.Verdict verdict, Norms norms) {
    String cited = requireNonNull(verdict.violation()).norm();
    try {
      return Rules.of(norms).matching().version() > 2
          ? judge(verdict.call(), norms).equals(verdict)
          : rules(norms).stream()
              .filter(rule -> rule.id().equals(cited))
              .flatMap(rule -> accusation(verdict.call(), rule, transcript()).stream())
              .anyMatch(verdict::equals);
    } catch (BadInputException customConditionFailed) {
      return false;
    }
  }

  /** Whether a message that fits its obligation's {@code before} came first. */
  public boolean isForestalled(Expectation rule) {
    Due own = requireNonNull(due);
    return rule.isForestalled(new Judged(transcript(), subject, own.receiver()), own.deadline());
  }

  /** Among the witnesses, the offences count on from the messages. */
  private Transcript transcript() {
    Transcript transcript =
        new Transcript(
            messages,
            index -> Collections.binarySearch(surroundings.elsewhere(), index) < 0 ? 0 : 1,
            Remarks.NONE,
            index -> false);
    int witness = messages.size();
    for (Surroundings.Recorded one : surroundings.offences()) {
      transcript
          .offences()
          .add(new Offence(one.norm(), one.agent(), one.time(), one.isBreach(), witness++));
    }
    return transcript;
  }

  private long postOf(int witness) {
    return witness < posts.size()
        ? posts.get(witness)
        : surroundings.offences().get(witness - posts.size()).post();
  }

  private List<? extends Rule> rules(Norms norms) {
    RuleSet rules = Rules.of(norms);
    return due == null
        ? rules.checking(messages.get(subject).act())
        : rules.expectation(due.norm()).stream().toList();
  }

  private Optional<Command.Verdict> accusation(long call, Rule rule, Transcript transcript) {
    Optional<Rule.Judgement> judgement =
        due != null && rule instanceof Expectation obligation
            ? obligation.judge(
                new Judged(transcript, subject, due.receiver()),
                subject + 1,
                due.deadline(),
                Long.MAX_VALUE)
            : rule.judge(transcript, subject, Long.MAX_VALUE).stream().findFirst();
    String text = messages.get(subject).text();
    return judgement
        .filter(Rule.Judgement::isBroken)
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
                        found.receiver(),
                        found.witnesses().stream().map(this::postOf).distinct().toList())));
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
    if (!surroundings.equals(Surroundings.NONE)) {
      fields.add(Line.of(surroundings.fields().toArray()));
    }
    return fields;
  }
}
