package org.scripwatch.agents.internal.roles.banker;

import java.util.Optional;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.Health;

/** Whether a banker can still do what it has agreed to. */
final class Fitness {
  private static final long LOOK_MILLIS = 200;

  private final Banker banker;
  private final long longestWaitMillis;
  private Optional<String> trouble = Optional.empty();
  private long nextLook;
  private long workedAt;

  /** An election must be well within the longest wait. */
  Fitness(Banker banker, long longestWaitMillis) {
    this.banker = banker;
    this.longestWaitMillis = longestWaitMillis;
  }

  /** Follows each of the banker's turns, on the banker's clock, which starts at 0. */
  void look(long now) {
    if (now < nextLook) {
      return;
    }
    // A machine that was asleep has not tried yet.
    boolean slept = now - nextLook >= longestWaitMillis;
    nextLook = now + LOOK_MILLIS;
    Health health = banker.health();
    boolean waiting = health.state() == Health.State.WAITING && banker.isSeated();
    if (!waiting || slept) {
      workedAt = now;
    }
    boolean ended = health.state() == Health.State.STOPPED || health.state() == Health.State.HALTED;
    trouble =
        ended || now - workedAt >= longestWaitMillis
            ? Optional.of(health.reason())
            : Optional.empty();
  }

  /** Why it cannot, if so, as a reason for an asker. */
  Optional<String> trouble() {
    return (banker.isSeated() ? trouble : Optional.of(banker.health().reason()))
        .map(reason -> "this banker is not at work: " + reason);
  }
}
