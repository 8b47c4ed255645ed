package org.scripwatch.launch.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);

  @Test
  void countsStepsFromManyThreadsAndEndsItsLineOnce() {
    var progress =
        new Progress("Deciding", 10_000, new ConsoleProgressBarConsumer(out, Progress.COLUMNS));
    IntStream.range(0, 9_000).parallel().forEach(i -> progress.step());
    progress.stepBy(1_000);
    progress.close();
    progress.close();
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains("\rDeciding 100%", "10000/10000")
        .containsOnlyOnce("\n");
  }

  @Test
  void aLogGetsOnePlainLineEachHalfMinute() {
    var now = new AtomicLong();
    var lines = new OccasionalLines(out, now::get);
    for (int second = 0; second < 70; second++) {
      now.set(Duration.ofSeconds(second).toNanos());
      lines.accept("at " + second + " ");
    }
    assertThat(printed.toString(StandardCharsets.UTF_8).lines()).containsExactly("at 30", "at 60");
  }
}
