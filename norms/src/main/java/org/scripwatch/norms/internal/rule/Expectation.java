package org.scripwatch.norms.internal.rule;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.text.Span;

/** A norm with {@code expect}, which opens obligations. */
public final class Expectation extends Rule {
  private final Answers answers;
  private final Optional<Expectation> repairs;
  private final FieldTypes types;

  Expectation(Heading heading, Answers answers, Optional<Expectation> repairs, FieldTypes types) {
    super(
        heading,
        new Reach(
            repairs.map(first -> first.reach().acts()).orElse(heading.acts()),
            repairs.filter(first -> first.reach().mentionsReceiver()).isPresent(),
            reads -> heading.declareAround(reads, () -> answers.declare(reads))));
    this.answers = answers;
    this.repairs = repairs;
    this.types = types;
  }

  /** The norm whose breach opens it, if no message does. */
  public Optional<Expectation> repairs() {
    return repairs;
  }

  /** Whether a message can breach it before its deadline. */
  public boolean hasBefore() {
    return answers.before().isPresent();
  }

  /** Whether the opening message may name its own deadline. */
  public boolean hasDue() {
    return answers.due().isPresent();
  }

  /** Whether it sees the answers in every conversation. */
  public boolean isAnsweredAnywhere() {
    return answers.expect().isWide();
  }

  @Override
  public boolean appliesByEarlierMessages() {
    return repairs.isPresent() || super.appliesByEarlierMessages();
  }

  /** Whether a message from anybody but the debtor could end its obligation. */
  public boolean mayBeEndedByOthers() {
    Optional<Party> debtor = answers.expect().from();
    return debtor.isEmpty()
        || Stream.concat(answers.until().stream(), answers.before().stream())
            .anyMatch(other -> !other.from().equals(debtor));
  }

  /** How long an obligation may wait for its answer at most; empty for ever. */
  public OptionalLong withinMillis() {
    return answers.expect().withinMillis();
  }

  /** How long it may wait after a message with this time and these fields. */
  public long allowedMillis(long sent, Map<String, String> fields) {
    long most = withinMillis().orElse(Long.MAX_VALUE);
    return answers
        .due()
        .map(
            field -> Math.min(most, types.millisAfter(sent, field, fields.get(field)).orElse(most)))
        .orElse(most);
  }

  /** When one falls due that starts at this time, and whose message names no deadline. */
  public long deadline(long start) {
    return deadline(start, withinMillis().orElse(Long.MAX_VALUE));
  }

  /** When an obligation falls due. If it may wait for ever, only the end of time is later. */
  public static long deadline(long start, long allowedMillis) {
    return Math.min(
        Long.MAX_VALUE - 1,
        allowedMillis == Long.MAX_VALUE
            ? allowedMillis
            : LongMath.saturatedAdd(start, allowedMillis));
  }

  /** The deadline of the obligation that a message opens, counted from its sending. */
  public long deadlineOf(long sent, Map<String, String> fields) {
    return deadline(
        repairs.map(first -> first.deadlineOf(sent, fields)).orElse(sent),
        allowedMillis(sent, fields));
  }

  /** The same for people to read: the message's own time if there is no deadline. */
  public long shownDeadline(Message opener) {
    long sent = Transcript.millis(opener.time());
    long deadline = deadlineOf(sent, opener.fields());
    return deadline == Long.MAX_VALUE - 1 ? sent : deadline;
  }

  /** Its debtor, who alone can fulfil the obligation. */
  @Override
  public Optional<String> culprit(String sender, String receiver) {
    return answers.expect().from().map(party -> party.of(sender, receiver));
  }

  /** The acts that can fulfil an obligation, in alphabetical order; none if any act can. */
  public List<String> expectedActs() {
    Set<String> names = answers.expect().acts().names();
    return names == null ? List.of() : names.stream().sorted().toList();
  }

  /** For whom a breach of the norm that it repairs opens it. */
  public List<String> judgedAfter(String breachedFor, List<String> receivers) {
    return breachedFor.isEmpty() ? judgedFor(receivers) : List.of(breachedFor);
  }

  @Override
  public List<Judgement> judge(Transcript transcript, int index, long now) {
    if (transcript.isDiscarded(index) || !reach().acts().includes(transcript.act(index))) {
      return List.of();
    }
    Message message = transcript.get(index);
    long deadline = deadlineOf(transcript.time(index), message.fields());
    List<Judgement> found = new ArrayList<>();
    if (repairs.isEmpty()) {
      for (String receiver : judgedFor(message.receivers())) {
        judge(new Judged(transcript, index, receiver), index + 1, deadline, now)
            .ifPresent(found::add);
      }
      return found;
    }
    for (Judgement first : repairs.get().judge(transcript, index, now)) {
      if (first.isBroken() && now > first.time()) {
        for (String receiver : judgedAfter(first.receiver(), message.receivers())) {
          judge(
                  new Judged(transcript, index, receiver),
                  transcript.firstAt(first.time() + 1),
                  deadline,
                  now)
              .ifPresent(found::add);
        }
      }
    }
    return found;
  }

  /**
   * How one obligation stands; empty if the message opened none. The breach that a repair follows
   * is taken as given.
   *
   * @param from the index of the first message that can end it
   * @param now the time up to which the transcript is complete
   */
  public Optional<Judgement> judge(Judged judged, int from, long deadline, long now) {
    Text text = new Text(judged.message().text()).of(judged);
    if (occasion(text).isEmpty() || heading.exempts(text)) {
      return Optional.empty();
    }
    Optional<Answers.End> end = answers.first(judged, from, deadline);
    return Optional.of(
        judgement(
            text,
            end.map(Answers.End::status)
                .orElse(now > deadline ? Ruling.Status.BREACHED : Ruling.Status.PENDING),
            Span.NOWHERE,
            end.stream().map(Answers.End::index).toList(),
            deadline));
  }

  /** Whether a message that fits {@code before} came first, whether or not the norm applies. */
  public boolean isForestalled(Judged judged, long deadline) {
    return answers
        .first(judged, judged.index() + 1, deadline)
        .filter(end -> end.status() == Ruling.Status.BREACHED)
        .isPresent();
  }

  @Override
  public String definition() {
    return heading.definition(
        Heading.clause(
                "when", repairs.map(first -> "{\"breach-of\": " + Json.string(first.id()) + "}"))
            + answers.definition());
  }
}
