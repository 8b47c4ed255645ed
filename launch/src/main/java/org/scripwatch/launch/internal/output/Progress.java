package org.scripwatch.launch.internal.output;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** Shows on standard error how far a task has come and how long is left. Any thread may step it. */
public final class Progress implements AutoCloseable {
  // Fixed, because asking for the terminal's width starts JLine, which is slow and may warn.
  static final int COLUMNS = 76;

  private final ProgressBar bar;
  private final AtomicBoolean closed = new AtomicBoolean();

  Progress(String task, long total, ProgressBarConsumer display) {
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setConsumer(display)
            .build();
  }

  /** Starts a task of {@code total} steps; a negative total stands for an unknown one. */
  public static Progress start(String task, long total) {
    return new Progress(
        task,
        total,
        errorIsTerminal()
            ? new ConsoleProgressBarConsumer(System.err, COLUMNS)
            : new OccasionalLines(System.err, System::nanoTime));
  }

  /** Counts one step. */
  public void step() {
    bar.step();
  }

  /** Counts several steps. */
  public void stepBy(long steps) {
    bar.stepBy(steps);
  }

  /** Ends the bar's line. A shutdown hook and the task may both call this. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      bar.close();
    }
  }

  /** Java's console speaks only for standard input and output, so this asks the system. */
  private static boolean errorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      var test = new ProcessBuilder("test", "-t", "2");
      return test.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor() == 0;
    } catch (IOException notPosix) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
