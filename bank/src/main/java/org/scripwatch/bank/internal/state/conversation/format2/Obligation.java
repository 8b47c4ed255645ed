package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.Comparator;
import java.util.List;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * An obligation that a message may have opened, going by its act. Whether it did, and whether it
 * was met, is for a monitor to find out.
 *
 * @param receiver empty if the norm does not mention the receiver
 * @param deadline the last millisecond at which an answer counts
 * @param firstDeadline the same, before any outage put it off
 * @param check the rulebook's number for its deadline check, once that runs
 * @param floor that check sees no earlier message with a lower number
 */
record Obligation(
    long post,
    String norm,
    String receiver,
    Stage stage,
    long deadline,
    long firstDeadline,
    long check,
    long floor) {
  static final String KIND = "obligation";

  static final Comparator<Obligation> BY_DEADLINE =
      Comparator.comparingLong(Obligation::deadline)
          .thenComparingLong(Obligation::post)
          .thenComparing(Obligation::norm)
          .thenComparing(Obligation::receiver);

  /** How far it has come. */
  enum Stage {
    /** Live, it waits for the bankers to say what time it is. */
    UNSTARTED,
    /** Its deadline has not passed. */
    PENDING,
    /** Its check waits for its turn. */
    OVERDUE,
    /** Its check waits for unsettled messages that could change the verdict. */
    DUE,
    CHECKING
  }

  static Obligation unstarted(long post, String norm, String receiver) {
    return new Obligation(post, norm, receiver, Stage.UNSTARTED, 0, 0, 0, 0);
  }

  Obligation startedWith(long time) {
    return new Obligation(post, norm, receiver, Stage.PENDING, time, time, 0, 0);
  }

  Obligation at(Stage next, long time) {
    return new Obligation(post, norm, receiver, next, time, firstDeadline, 0, 0);
  }

  Obligation checkedIn(long number, long lowestSeen) {
    return new Obligation(
        post, norm, receiver, Stage.CHECKING, deadline, firstDeadline, number, lowestSeen);
  }

  /** The one for whom its norm is judged, or else all receivers of its message. */
  List<String> receiversOf(Remembered opener) {
    return receiver.isEmpty() ? opener.details().receivers() : List.of(receiver);
  }

  String key() {
    return Line.of(KIND, post, norm, receiver);
  }

  RecordTrie.Item item() {
    return new RecordTrie.Item(key(), Line.of(stage, deadline, firstDeadline, check, floor), null);
  }

  static Obligation read(Line key, Line line) {
    return new Obligation(
        key.number(),
        key.text(),
        key.text(),
        Stage.valueOf(line.text()),
        line.number(),
        line.number(),
        line.number(),
        line.number());
  }
}
