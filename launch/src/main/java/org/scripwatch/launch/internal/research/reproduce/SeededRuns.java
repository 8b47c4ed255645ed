package org.scripwatch.launch.internal.research.reproduce;

import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.engine.internal.runs.Seeds;

/** Plays runs in parallel. A run's seed depends on its index among all runs, not on its thread. */
final class SeededRuns {
  private final long seed;
  private final int threads;
  private final Runnable finished;
  private long started;

  /** One run at one point of an experiment. */
  interface Run<P, T> {
    T play(P point, long seed);
  }

  SeededRuns(long seed, int threads, Runnable finished) {
    this.seed = seed;
    this.threads = threads;
    this.finished = finished;
  }

  /** The result of one run at each point, in the points' order. */
  <P, T> List<T> each(List<P> points, Run<P, T> run) {
    long first = started;
    started += points.size();
    return Parallel.map(
        threads,
        points.size(),
        task -> {
          T result = run.play(points.get(task), Seeds.of(seed, first + task));
          finished.run();
          return result;
        });
  }

  /** The results of runs that differ only in their seed. */
  <T> List<T> repeat(int runs, LongFunction<T> run) {
    return each(Collections.nCopies(runs, run), LongFunction::apply);
  }
}
