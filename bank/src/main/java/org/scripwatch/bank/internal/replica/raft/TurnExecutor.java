package org.scripwatch.bank.internal.replica.raft;

import io.microraft.executor.RaftNodeExecutor;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/**
 * MicroRaft's executor and clock: tasks run when the banker says, at the time that it gives. The
 * clock runs at double speed, because MicroRaft counts its time-outs in whole seconds.
 */
final class TurnExecutor extends Clock implements RaftNodeExecutor {
  private static final int SPEED = 2;

  /** MicroRaft takes time 0 for "never heard from a leader", which must seem long ago. */
  private static final long START = 1_000_000;

  private record Timed(long due, long order, Runnable task) {}

  private final Queue<Runnable> ready = new ArrayDeque<>();
  private final Queue<Timed> timed =
      new PriorityQueue<>(Comparator.comparingLong(Timed::due).thenComparingLong(Timed::order));
  private long now = START;
  private long scheduled;

  /** Runs all that is due, so many milliseconds after the start. */
  void runUntil(long elapsedMillis) {
    now = Math.max(now, START + SPEED * elapsedMillis);
    // Messages first: after a long pause they show that the leader is alive.
    while (!timed.isEmpty() && timed.element().due() <= now) {
      ready.add(timed.remove().task());
    }
    while (!ready.isEmpty()) {
      ready.remove().run();
    }
  }

  @Override
  public void execute(Runnable task) {
    ready.add(task);
  }

  @Override
  public void submit(Runnable task) {
    ready.add(task);
  }

  @Override
  public void schedule(Runnable task, long delay, TimeUnit unit) {
    timed.add(new Timed(now + unit.toMillis(delay), scheduled++, task));
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(now);
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return this;
  }
}
