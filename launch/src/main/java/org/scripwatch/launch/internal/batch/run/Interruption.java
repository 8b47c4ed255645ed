package org.scripwatch.launch.internal.batch.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.launch.internal.batch.results.Results;
import org.scripwatch.launch.internal.output.Progress;

/** While it is open, Ctrl-C leaves a closed ledger, whole lines of outcomes and a word on both. */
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
  Results startResults(Path folder) {
    Results started = Results.create(folder);
    results = started;
    return started;
  }

  /** Starts a progress bar, which an interruption ends before it speaks. */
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
      // The hook has the last word, so whatever went wrong in this thread since must not be told.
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
