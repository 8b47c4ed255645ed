package org.scripwatch.agents.internal.platform.behaviours;

import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** The threads that work beside a banker's: one for each other core. They end when idle. */
public final class Workers {
  /** Takes tasks in their order. */
  public static final Executor POOL =
      new ForkJoinPool(
          Math.max(1, Runtime.getRuntime().availableProcessors() - 1),
          ForkJoinPool.defaultForkJoinWorkerThreadFactory,
          null,
          true);

  private Workers() {}
}
