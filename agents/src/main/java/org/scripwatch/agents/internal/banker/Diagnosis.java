package org.scripwatch.agents.internal.banker;

import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.banker.Health.Condition;
import org.scripwatch.agents.internal.order.Order;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Judges a banker's condition by whether the work that waits for it moves. */
final class Diagnosis {
  /** Longer than it takes to depose a leader and to give up a draw. */
  private static final long PATIENCE_MILLIS = 10_000;

  /** A command that has no effect is gone by then, though no block comes of it. */
  private static final long COMMAND_MILLIS = 1000;

  /** A condition, with the reason if the banker does not work. */
  record Finding(Condition condition, String reason) {}

  private final Archive archive;
  private final Replica replica;
  private final CatchUp catchUp;
  private final CommandPool pool;
  private final Duties duties;
  private long height;
  private long movedAt;
  private Optional<String> waitingWork = Optional.empty();

  Diagnosis(Archive archive, Replica replica, CatchUp catchUp, CommandPool pool, Duties duties) {
    this.archive = archive;
    this.replica = replica;
    this.catchUp = catchUp;
    this.pool = pool;
    this.duties = duties;
  }

  void look(long now) {
    waitingWork = waitingWork(now);
    if (waitingWork.isEmpty() || archive.height() > height) {
      movedAt = now;
    }
    height = archive.height();
  }

  /** For a banker that has a seat and has not ended. */
  Finding ofSeated(Order order, long now) {
    Optional<String> stall = duties.stall(replica.bank(), now);
    if (stall.isPresent()) {
      return new Finding(Condition.STALLED, stall.get());
    } else if (order.leader() == Rulebook.NOBODY) {
      return new Finding(Condition.WAITING, "too few bankers are in touch to choose a leader");
    } else if (replica.lacksCertificate(now)) {
      return new Finding(Condition.WAITING, "too few bankers are in touch to certify a block");
    } else if (waitingWork.isPresent() && now - movedAt >= PATIENCE_MILLIS) {
      return new Finding(Condition.WAITING, waitingWork.get());
    }
    boolean leading = order.firstOwnIndex().stream().anyMatch(replica::hasStoredAllThrough);
    return new Finding(leading ? Condition.LEADING : Condition.FOLLOWING, "");
  }

  /** For a banker whose seat is gone. */
  Finding ofUnseated() {
    List<String> lagging = catchUp.lagging();
    return new Finding(
        Condition.STOPPED,
        lagging.isEmpty()
            ? "the operator has unseated it, and its successors hold every block"
            : "the operator has unseated it; keep it running until block %s has reached %s"
                .formatted(archive.height(), String.join(" and ", lagging)));
  }

  private Optional<String> waitingWork(long now) {
    if (replica.lacksBlocks() || catchUp.isBehind()) {
      return Optional.of(
          "its ledger ends at block " + archive.height() + ", and no banker gives it the next");
    } else if (replica.bank().chamber().beacon().isWanted()) {
      return Optional.of("too few bankers take part in the draw");
    }
    return pool.hasOlderThan(now - COMMAND_MILLIS)
        ? Optional.of("commands wait, and no block comes of them")
        : Optional.empty();
  }
}
