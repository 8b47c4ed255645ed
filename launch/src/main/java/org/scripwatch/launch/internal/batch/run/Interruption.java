package org.scripwatch.launch.internal.batch.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.launch.internal.batch.results.Results;
import org.scripwatch.launch.internal.output.Progress;
import org.scripwatch.norms.internal.Rules;

/**
 * While it is open, Ctrl-C leaves a closed ledger, whole lines of outcomes and a message that says
 * so.
 */
final class Interruption implements AutoCloseable {
  private final Thread hook;
  private volatile @Nullable Progress shown;
  private volatile @Nullable Results results;

  Interruption(RunFolder folder, Community community) {
    hook =
        new Thread(
            () -> {
              Progress progress = shown;
              if (progress != null) {
                progress.close();
              }
              community.close();
              Results written = results;
              if (written != null) {
                written.close();
              }
              System.err.println("scripwatch: interrupted; " + folder.howToResume());
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Starts the results, which an interruption closes. */
  Results startResults(Path folder, Workload workload) {
    Results started = Results.create(folder, workload.logResults(), Rules.of(workload.norms()));
    results = started;
    return started;
  }

  /** Starts a progress bar, which an interruption ends before it prints its message. */
  Progress show(String task, long total) {
    Progress progress = Progress.start(task, total);
    shown = progress;
    return progress;
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyRunning) {
      // The shutdown hook prints the last message, so later errors in this thread must not be
      // printed.
      awaitHalt();
    }
  }

  private static void awaitHalt() {
    try {
      Thread.currentThread().join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
