package org.scripwatch.agents.internal.platform.behaviours;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A timer that is cheap to put off or to cancel, as a member does with every message. JADE's own
 * takes a lock that all agents share, and prints a warning if it is cancelled just as it rings.
 */
final class Alarm {
  private static final long NEVER = Long.MAX_VALUE;

  private final Runnable ring;
  private long due = NEVER;
  private long nextLook = NEVER;

  Alarm(Runnable ring) {
    this.ring = ring;
  }

  /** Rings once, in so many milliseconds, instead of when it was set for. */
  synchronized void set(long millis) {
    due = Role.now() + millis;
    lookWhenDue();
  }

  synchronized void cancel() {
    due = NEVER;
  }

  private void lookWhenDue() {
    if (due < nextLook) {
      long when = due;
      nextLook = when;
      CompletableFuture.delayedExecutor(when - Role.now(), TimeUnit.MILLISECONDS, Runnable::run)
          .execute(
              () -> {
                if (isDue(when)) {
                  ring.run();
                }
              });
    }
  }

  private synchronized boolean isDue(long look) {
    if (look != nextLook) {
      return false;
    }
    nextLook = NEVER;
    boolean isDue = due <= Role.now();
    if (isDue) {
      cancel();
    }
    lookWhenDue();
    return isDue;
  }
}
