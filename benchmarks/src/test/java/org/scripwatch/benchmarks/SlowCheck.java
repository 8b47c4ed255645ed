package org.scripwatch.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.scripwatch.norms.CustomCondition;

/** A condition that costs a millisecond of processor time, and counts who pays. */
public final class SlowCheck implements CustomCondition {
  static final LongAdder BY_MEMBERS = new LongAdder();
  static final LongAdder BY_ORGANISATION = new LongAdder();

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private static boolean isMonitorAtWork() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(".Monitor")));
  }

  @Override
  public String name() {
    return "slow";
  }

  @Override
  public Finder configure(Object argument) {
    return text -> {
      long end = THREADS.getCurrentThreadCpuTime() + 1_000_000;
      (isMonitorAtWork() ? BY_MEMBERS : BY_ORGANISATION).increment();
      while (THREADS.getCurrentThreadCpuTime() < end) {
        Thread.onSpinWait();
      }
      return text.startsWith("bad") ? Optional.of(new Match(0, 3)) : Optional.empty();
    };
  }
}
