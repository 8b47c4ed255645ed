package org.scripwatch.bank.internal.replica;

import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.scripwatch.bank.internal.outbox.OutboxHealth;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.replica.chain.CatchUp;
import org.scripwatch.bank.internal.replica.chain.CertifiedChain;
import org.scripwatch.bank.internal.replica.chain.Replica;
import org.scripwatch.bank.internal.replica.commands.CommandPool;
import org.scripwatch.bank.internal.replica.commands.OwedCommands;
import org.scripwatch.bank.internal.replica.raft.LocalRaftNode;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Judges a banker's state by whether the work that waits for it moves. */
final class HealthCheck {
  /** Longer than it takes to depose a leader and to give up a draw. */
  private static final long PATIENCE_MILLIS = 10_000;

  /** A command that has no effect is gone by then, though no block comes of it. */
  private static final long COMMAND_MILLIS = 1000;

  private static final long WARNING_MILLIS = 3_600_000;

  /** A state, with the reason if the banker does not work. */
  record Diagnosis(State state, String reason) {}

  private final CertifiedChain chain;
  private final Replica replica;
  private final CatchUp catchUp;
  private final CommandPool pool;
  private final OwedCommands owedCommands;
  private long height;
  private long movedAt;
  private long overflows = Long.MAX_VALUE;
  private long nextWarning;
  private Optional<String> waitingWork = Optional.empty();

  HealthCheck(
      CertifiedChain chain,
      Replica replica,
      CatchUp catchUp,
      CommandPool pool,
      OwedCommands owedCommands) {
    this.chain = chain;
    this.replica = replica;
    this.catchUp = catchUp;
    this.pool = pool;
    this.owedCommands = owedCommands;
  }

  void look(long now) {
    long forgotten =
        replica.bank().conversations().map(all -> all.coverage().forgotten()).orElse(0L);
    if (forgotten > overflows && now >= nextWarning) {
      Logger.getLogger("org.scripwatch")
          .warning(
              (replica.bank().traffic().isPresent()
                      ? "the bank remembers more than 40,000"
                      : "a conversation has more than 1,000")
                  + " messages that the norms could look back at, so its oldest are forgotten early; shorten the norms' windows or --memory, or begin new conversations");
      nextWarning = now + WARNING_MILLIS;
    }
    overflows = forgotten;
    waitingWork = waitingWork(now);
    if (waitingWork.isEmpty() || chain.height() > height) {
      movedAt = now;
    }
    height = chain.height();
  }

  /** Whether commands are being recorded, and none has waited longer than this. */
  boolean recordsWithin(long millis, LocalRaftNode raft, long now) {
    return raft.leader() != Rulebook.NOBODY
        && !replica.lacksCertificate(now)
        && !replica.lacksBlocks()
        && !pool.hasOlderThan(now - millis);
  }

  /** For a banker that has a seat and has not ended. */
  Diagnosis ofSeated(LocalRaftNode raft, long now) {
    Optional<String> stall = owedCommands.stall(replica.bank(), now);
    if (stall.isPresent()) {
      return new Diagnosis(State.STALLED, stall.get());
    } else if (raft.leader() == Rulebook.NOBODY) {
      return new Diagnosis(State.WAITING, "too few bankers are in touch to choose a leader");
    } else if (replica.lacksCertificate(now)) {
      return new Diagnosis(State.WAITING, "too few bankers are in touch to certify a block");
    } else if (waitingWork.isPresent() && now - movedAt >= PATIENCE_MILLIS) {
      return new Diagnosis(State.WAITING, waitingWork.get());
    }
    boolean leading = raft.firstOwnIndex().stream().anyMatch(replica::hasStoredAllThrough);
    return new Diagnosis(leading ? State.LEADING : State.FOLLOWING, "");
  }

  /** For a banker whose seat is gone. */
  Diagnosis ofUnseated() {
    List<String> lagging = catchUp.lagging();
    return new Diagnosis(
        State.STOPPED,
        lagging.isEmpty()
            ? "the operator has unseated it, and its successors hold every block"
            : "the operator has unseated it; keep it running until block %s has reached %s"
                .formatted(chain.height(), String.join(" and ", lagging)));
  }

  /** All that the banker tells others of itself. */
  Health report(State state, String reason, int scrubbedEpoch, List<OutboxHealth> outboxes) {
    List<Integer> expelled =
        replica.certifiedCouncil().seats().keySet().stream()
            .filter(replica.bank().councilState()::isExpelled)
            .toList();
    return new Health(
        state, reason, chain.height(), expelled, scrubbedEpoch, replica.restsAfter(), outboxes);
  }

  private Optional<String> waitingWork(long now) {
    if (replica.lacksBlocks() || catchUp.isBehind()) {
      return Optional.of(
          "its ledger ends at block " + chain.height() + ", and no banker gives it the next");
    } else if (replica.bank().councilState().beacon().isWanted()) {
      return Optional.of("too few bankers take part in the draw");
    }
    return pool.hasOlderThan(now - COMMAND_MILLIS)
        ? Optional.of("commands wait, and no block comes of them")
        : Optional.empty();
  }

  /** Why a banker has stopped. A bug is also logged, with its stack trace. */
  static String explain(Throwable cause, String banker) {
    if (cause instanceof LedgerException) {
      return "" + cause.getMessage();
    }
    Logger.getLogger("org.scripwatch").log(Level.SEVERE, banker + " has stopped", cause);
    return "its rules failed: " + cause;
  }
}
