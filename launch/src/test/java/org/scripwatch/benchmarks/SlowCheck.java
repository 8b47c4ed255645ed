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

  /** JADE names a thread after its agent. Bankers and the governor also use the common pool. */
  static boolean isOrganisation(String thread) {
    return thread.startsWith("banker-")
        || thread.equals(GovernorContestant.NAME)
        || thread.startsWith("ForkJoinPool.commonPool");
  }

  @Override
  public String name() {
    return "slow";
  }

  @Override
  public Finder configure(Object argument) {
    return text -> {
      (isOrganisation(Thread.currentThread().getName()) ? BY_ORGANISATION : BY_MEMBERS).increment();
      long end = THREADS.getCurrentThreadCpuTime() + 1_000_000;
      while (THREADS.getCurrentThreadCpuTime() < end) {
        Thread.onSpinWait();
      }
      return text.startsWith("bad") ? Optional.of(new Match(0, 3)) : Optional.empty();
    };
  }
}
