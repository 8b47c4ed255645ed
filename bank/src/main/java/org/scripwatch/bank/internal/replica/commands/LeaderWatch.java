package org.scripwatch.bank.internal.replica.commands;

import java.util.List;
import org.scripwatch.bank.internal.replica.raft.LocalRaftNode;
import org.scripwatch.bank.internal.replica.seat.Outgoing;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * Watches the leader. A command that it has not ordered is first passed to all bankers, in case it
 * was lost. If it still is not ordered, they stop listening to the leader, and Raft elects another.
 */
public final class LeaderWatch {
  private static final long FORWARD_MILLIS = 1000;
  private static final long PATIENCE_MILLIS = 5000;
  private static final long FIRST_SHUN_MILLIS = 5000;
  private static final long LONGEST_SHUN_MILLIS = 80_000;

  private final int seat;
  private final CommandPool pool;
  private final Outgoing outgoing;
  private int term = -1;
  private long watchingSince;
  private long forwardedAt;
  private int shunned = Rulebook.NOBODY;
  private long shunnedUntil;
  private long shunMillis = FIRST_SHUN_MILLIS;

  public LeaderWatch(int seat, CommandPool pool, Outgoing outgoing) {
    this.seat = seat;
    this.pool = pool;
    this.outgoing = outgoing;
  }

  public boolean shuns(int other, long now) {
    return other == shunned && now < shunnedUntil;
  }

  /** Takes a look; a leader that waits for certificates is not to blame. */
  public void watch(LocalRaftNode raft, Council council, boolean waitingForCertificates, long now) {
    int leader = raft.leader();
    if (raft.term() != term) {
      shunMillis = FIRST_SHUN_MILLIS;
    }
    if (raft.term() != term || leader == Rulebook.NOBODY || waitingForCertificates) {
      term = raft.term();
      watchingSince = now;
    }
    if (leader == Rulebook.NOBODY || leader == seat) {
      return;
    }
    List<Signed> late = pool.batch(now - FORWARD_MILLIS);
    if (!late.isEmpty() && now - forwardedAt >= FORWARD_MILLIS) {
      forwardedAt = now;
      late.forEach(command -> outgoing.broadcast(council, new PeerMessage.Forward(command, true)));
    }
    if (now - watchingSince >= PATIENCE_MILLIS && !pool.batch(now - PATIENCE_MILLIS).isEmpty()) {
      shunned = leader;
      shunnedUntil = now + shunMillis;
      watchingSince = shunnedUntil;
      // An election needs a majority to shun at once, which spells of one length might never do.
      shunMillis = Math.min(2 * shunMillis, LONGEST_SHUN_MILLIS);
    }
  }
}
