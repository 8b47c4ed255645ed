package org.scripwatch.engine.internal.runs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Spreads independent tasks over threads. Results come in the tasks' order, whatever the count. */
public final class Parallel {
  /** Tasks in hand for each thread: enough to ride out a slow one, in bounded memory. */
  private static final int AHEAD = 64;

  private Parallel() {}

  /** The threads to use when nobody says. */
  public static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** The results of tasks 0 to {@code tasks - 1}. */
  public static <T> List<T> map(int threads, int tasks, IntFunction<T> task) {
    List<T> results = new ArrayList<>();
    stream(threads, tasks, task, results::add);
    return results;
  }

  /** Hands each result on in the calling thread, and keeps none. */
  public static <T> void stream(int threads, int tasks, IntFunction<T> task, Consumer<T> inOrder) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Future<T>> started = new ArrayDeque<>();
      for (int next = 0; next < tasks || !started.isEmpty(); ) {
        if (next < tasks && started.size() < AHEAD * threads) {
          int index = next++;
          started.add(pool.submit(() -> task.apply(index)));
        } else {
          inOrder.accept(started.remove().get());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
