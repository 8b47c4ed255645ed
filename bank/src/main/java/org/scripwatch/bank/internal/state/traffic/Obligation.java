package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.norms.internal.rule.Expectation;

/**
 * An obligation that a message may have opened, going by its act. Whether it did, and whether it
 * was met, is for a monitor to find out.
 */
final class Obligation extends Task {
  static final String KIND = "obligation";

  static final Comparator<Obligation> BY_TIME =
      (one, other) ->
          one.wakesAfter != other.wakesAfter
              ? Long.compare(one.wakesAfter, other.wakesAfter)
              : Long.compare(one.order, other.order);

  /** How far it has come. */
  enum Stage {
    /** It waits for the delivery to its debtor, or for the bankers to say what time it is. */
    UNSTARTED,
    PENDING,
    DUE
  }

  final KeptMessage opener;
  final Expectation rule;

  /** Empty if the norm does not mention the receiver. */
  final String receiver;

  Stage stage = Stage.UNSTARTED;

  /** The source by whose clock it runs. Until it starts, that is its message's. */
  Source home;

  long start;

  /**
   * How long after its start the deadline lies. A repair has the start of the obligation before it.
   */
  long allowedMillis;

  /**
   * For a repair, how long after the sending the missed deadline lay, since no earlier answer
   * counts. Otherwise negative.
   */
  long opensAfterMillis = -1;

  /** The last millisecond at which an answer counts. */
  long deadline;

  /** While it is pending, the source whose time must pass {@link #wakesAfter} next. */
  Source awaited;

  long wakesAfter;

  /** Once it is due, the last message that its check sees. */
  long lastPost = Long.MAX_VALUE;

  /** Whether an answer may be missing from the record, so that a breach would be undecided. */
  boolean isDoubtful;

  /**
   * Whether it fell due with no delivery on record, so that no other host's clock can be compared
   * with its start.
   */
  boolean lacksDelivery;

  Obligation(KeptMessage opener, Expectation rule, String receiver) {
    this.opener = opener;
    this.rule = rule;
    this.receiver = receiver;
    allowedMillis = rule.withinMillis().orElse(Long.MAX_VALUE);
    home = opener.source;
    awaited = home;
  }

  @Override
  KeptMessage subject() {
    return opener;
  }

  @Override
  Source source() {
    return home;
  }

  @Override
  List<Expectation> rules() {
    return List.of(rule);
  }

  /** Who alone can fulfil it, if the norm says. */
  Optional<String> debtor() {
    return rule.culprit(opener.sender(), receiver);
  }

  /** The one for whom its norm is judged, or else all receivers of its message. */
  List<String> receivers() {
    return receiver.isEmpty() ? opener.receivers() : List.of(receiver);
  }

  /**
   * When it began by another outbox's clock. Agents there get their whole time, from when they saw
   * the message or from the debtor's start, whichever is later.
   */
  long startIn(Source source) {
    KeptMessage.Seen seen = source.equals(home) ? null : opener.seenIn(source);
    return seen == null ? start : Math.max(start, seen.time());
  }

  /**
   * Whether it stands before another of its message: by the order of the norms, and then of the
   * receivers.
   */
  boolean precedes(Obligation other) {
    return rule.equals(other.rule)
        ? opensAfterMillis >= 0
            && opener.receivers().indexOf(receiver) < opener.receivers().indexOf(other.receiver)
        : opener.norms.all().indexOf(rule) < opener.norms.all().indexOf(other.rule);
  }

  long deadlineFrom(long time) {
    return Expectation.deadline(time, allowedMillis);
  }

  /**
   * Whether a later message was sent while it could end this. One by the other kind of clock always
   * was.
   */
  boolean isInTime(KeptMessage other) {
    if (!other.source.sharesClockWith(home)) {
      return true;
    }
    return other.time <= LongMath.saturatedAdd(deadline, startIn(other.source) - start)
        && (opensAfterMillis < 0
            || LongMath.saturatedSubtract(other.time, Math.min(opener.time, start))
                > opensAfterMillis);
  }

  /** Whether a later message left its container before the opening one had been there. */
  boolean hasCrossed(KeptMessage other) {
    if (!other.source.isOutbox()
        || !opener.source.isOutbox()
        || other.sender().equals(opener.sender())) {
      return false;
    }
    KeptMessage.Seen seen = opener.seenIn(other.source);
    return seen == null
        ? opener.receivers().contains(other.sender())
        : seen.sequence() > other.sequence || (other.source.equals(home) && other.time < start);
  }

  /** The obligation that its breach opens for a receiver. */
  Obligation repairedBy(Expectation next, String whom) {
    Obligation repair = new Obligation(opener, next, whom);
    repair.opensAfterMillis =
        opensAfterMillis < 0 ? allowedMillis : opensAfterMillis + rule.withinMillis().orElseThrow();
    repair.allowedMillis += deadline - start;
    return repair;
  }

  @Override
  protected Rows.Row row() {
    return new Rows.Row(
        List.of(
            KIND,
            opener.post,
            rule.id(),
            receiver,
            order,
            stage,
            home.index,
            start,
            deadline,
            awaited.index,
            wakesAfter,
            lastPost,
            isDoubtful,
            lacksDelivery,
            allowedMillis,
            opensAfterMillis),
        null);
  }

  /** Reads its row, after the kind. */
  static Obligation read(Line in, IntFunction<Source> sources, LongFunction<KeptMessage> messages) {
    KeptMessage opener = messages.apply(in.number());
    Obligation obligation =
        new Obligation(opener, opener.norms.expectation(in.text()).orElseThrow(), in.text());
    obligation.order = in.number();
    obligation.stage = Stage.valueOf(in.text());
    obligation.home = sources.apply(in.count());
    obligation.start = in.number();
    obligation.deadline = in.number();
    obligation.awaited = sources.apply(in.count());
    obligation.wakesAfter = in.number();
    obligation.lastPost = in.number();
    obligation.isDoubtful = in.flag();
    obligation.lacksDelivery = in.flag();
    obligation.allowedMillis = in.number();
    obligation.opensAfterMillis = in.number();
    return obligation;
  }
}
