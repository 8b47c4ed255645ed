package org.scripwatch.bank.internal.state.conversation;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The time of a community of messages, in milliseconds. It stands in the ledger, so an audit needs
 * no clock. In a file it is that of the last recorded message. Live, it moves to the median of a
 * quorum's votes, which lies between two honest ones whatever the liars vote.
 */
public final class LedgerClock {
  private final SortedMap<Integer, Command.Clock> votes = new TreeMap<>();
  private long now;
  private long nextMove = 1;
  private long resumedAt = -1;

  public LedgerClock(long start) {
    now = start;
  }

  /** The time. */
  public long now() {
    return now;
  }

  /** The number of the move that bankers may vote for. */
  public long nextMove() {
    return nextMove;
  }

  /** Whether a vote would count. A seat may vote again once, to report an outage. */
  public boolean accepts(int seat, Command.Clock vote) {
    Command.Clock before = votes.get(seat);
    return vote.move() == nextMove
        && (before == null || (before.resumedAt() < 0 && vote.resumedAt() >= 0));
  }

  /** Lets every seat vote again, as it must when the quorum has changed. */
  public void forgetVotes() {
    votes.clear();
  }

  /** When the bank last came back from an outage; negative if it never had one. */
  public long resumedAt() {
    return resumedAt;
  }

  public void set(long time) {
    now = time;
  }

  /** Counts a vote that it accepts, and says whether the time has moved. */
  public boolean count(int seat, Command.Clock vote, Council council) {
    votes.put(seat, vote);
    votes.keySet().retainAll(council.seats().keySet());
    if (votes.size() < council.quorum()) {
      return false;
    }
    // Each move goes forward, so a message recorded after one is never in time for its deadlines.
    now = Math.max(now + 1, sorted(Command.Clock::time)[(votes.size() - 1) / 2]);
    long reported = sorted(Command.Clock::resumedAt)[votes.size() - council.oneHonest()];
    resumedAt = Math.max(resumedAt, Math.min(now, reported));
    nextMove++;
    votes.clear();
    return true;
  }

  private long[] sorted(ToLongFunction<Command.Clock> value) {
    return votes.values().stream().mapToLong(value).sorted().toArray();
  }

  public void writeTo(StateWriter out) {
    out.number(now).number(nextMove).number(resumedAt);
    out.each(
        votes.entrySet(),
        vote ->
            out.number(vote.getKey())
                .number(vote.getValue().time())
                .number(vote.getValue().resumedAt()));
  }

  public void readFrom(StateReader in) {
    now = in.number();
    nextMove = in.number();
    resumedAt = in.number();
    in.each(() -> votes.put(in.count(), new Command.Clock(nextMove, in.number(), in.number())));
  }

  /** Whether a message's time allows it to be recorded from a file, whose times never fall. */
  public boolean allows(MessageDetails message) {
    long given = message.placement().time();
    return given >= now && given < Long.MAX_VALUE;
  }
}
