package org.scripwatch.agents.internal.platform.behaviours;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

/** When a role is next to act. A new one is over. */
public final class Countdown {
  private long endNanos = System.nanoTime();

  /** Starts it afresh. */
  public void start(long millis) {
    endNanos = System.nanoTime() + MILLISECONDS.toNanos(millis);
  }

  /** Whether the time is up. */
  public boolean isOver() {
    return System.nanoTime() - endNanos >= 0;
  }

  /** How long to block. It is rounded up, so that the role does not wake just before the end. */
  public long millisLeft() {
    return Math.max(0, NANOSECONDS.toMillis(endNanos - System.nanoTime())) + 1;
  }
}
