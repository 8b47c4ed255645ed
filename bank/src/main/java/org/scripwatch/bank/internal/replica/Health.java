package org.scripwatch.bank.internal.replica;

import java.util.List;
import org.scripwatch.bank.internal.outbox.OutboxHealth;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * How a banker is doing.
 *
 * @param reason why it does not work, or an empty text
 * @param height the last block of its ledger
 * @param expelled the seats that were proved to have lied
 * @param scrubbedEpoch its files are rid of all that was erased up to this epoch
 * @param restsAfter the number of its last post, if all posts and all due deadlines are checked;
 *     else -1
 * @param outboxes those of the containers that run
 */
public record Health(
    State state,
    String reason,
    long height,
    List<Integer> expelled,
    int scrubbedEpoch,
    long restsAfter,
    List<OutboxHealth> outboxes) {
  /** For a bank without outboxes. */
  public Health(
      State state,
      String reason,
      long height,
      List<Integer> expelled,
      int scrubbedEpoch,
      long restsAfter) {
    this(state, reason, height, expelled, scrubbedEpoch, restsAfter, List.of());
  }

  /** From the best to the worst. */
  public enum State {
    /** It leads, and its ledger has all that any earlier leader ordered. */
    LEADING,
    /** It knows a leader, or is just becoming one. */
    FOLLOWING,
    /** Too few bankers are in touch to elect or to certify, or they are electing. */
    WAITING,
    /** Posts wait, and no number of ticks has helped. */
    STALLED,
    /** The whole bank has stopped, over a disagreement. */
    HALTED,
    /** This banker has stopped, over a fault of its own such as a full disk. */
    STOPPED
  }

  /** Whether it leads or follows. */
  public boolean isWorking() {
    return state == State.LEADING || state == State.FOLLOWING;
  }

  /** Reads what {@link #writeTo} wrote. */
  public static Health read(StateReader in) {
    return new Health(
        State.valueOf(in.text()),
        in.text(),
        in.number(),
        in.list(in::count),
        in.count(),
        in.number(),
        in.hasMore() ? in.list(() -> OutboxHealth.read(in)) : List.of());
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    out.text(state.name())
        .text(reason)
        .number(height)
        .each(expelled, seat -> out.number(seat))
        .number(scrubbedEpoch)
        .number(restsAfter)
        .each(outboxes, outbox -> outbox.writeTo(out));
  }
}
