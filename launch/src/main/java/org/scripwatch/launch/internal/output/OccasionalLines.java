package org.scripwatch.launch.internal.output;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.ProgressBarConsumer;

/** Progress for a log file: a plain line each half minute, so a short task prints nothing. */
final class OccasionalLines implements ProgressBarConsumer {
  private static final long PAUSE = Duration.ofSeconds(30).toNanos();

  private final PrintStream out;
  private final LongSupplier nanoClock;
  private long lastLine;

  OccasionalLines(PrintStream out, LongSupplier nanoClock) {
    this.out = out;
    this.nanoClock = nanoClock;
    lastLine = nanoClock.getAsLong();
  }

  @Override
  public int getMaxRenderedLength() {
    return Progress.COLUMNS;
  }

  @Override
  public void accept(String rendered) {
    long now = nanoClock.getAsLong();
    if (now - lastLine >= PAUSE) {
      lastLine = now;
      out.println(rendered.strip());
    }
  }

  @Override
  public void close() {
    out.flush();
  }
}
