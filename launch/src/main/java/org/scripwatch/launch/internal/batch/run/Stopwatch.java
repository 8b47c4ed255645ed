package org.scripwatch.launch.internal.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Times a run across crashes, so that a resumed one does not seem faster than it was. */
final class Stopwatch {
  private static final double SECONDS_BETWEEN_NOTES = 1;

  private final RunFolder folder;
  private final double earlier;
  private boolean started;
  private long startNanos;

  Stopwatch(RunFolder folder) {
    this.folder = folder;
    earlier = folder.manifest().seconds();
  }

  /** Starts it, unless it is running. */
  void start() {
    if (!started) {
      started = true;
      startNanos = System.nanoTime();
    }
  }

  double seconds() {
    return earlier + (started ? (System.nanoTime() - startNanos) / 1e9 : 0);
  }

  void noteNowAndThen() {
    if (seconds() - folder.manifest().seconds() >= SECONDS_BETWEEN_NOTES) {
      note();
    }
  }

  /** Writes the time into the manifest, and gives it. */
  double note() {
    double seconds = seconds();
    try {
      folder.save(folder.manifest().running(seconds));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return seconds;
  }
}
