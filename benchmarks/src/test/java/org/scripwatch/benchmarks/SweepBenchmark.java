package org.scripwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How long a sweep takes, what a second core gives, and whether memory grows with the runs. */
public final class SweepBenchmark {
  private static final int CELLS = 10;

  private SweepBenchmark() {}

  /** Times are from start to exit, but the cores are compared by their time spent playing. */
  public static void main(String[] arguments) throws Exception {
    Path experiment = Files.createTempFile("experiment", ".yaml");
    try {
      Files.writeString(experiment, "seed: 1\nvary: {threshold: {from: 3, to: 12}}\n");
      Measured two = sweep(experiment, 1000, 1000, 1_000_000, 2);
      Measured one = sweep(experiment, 300, 1000, 1_000_000, 1);
      Measured few = sweep(experiment, 1000, 20, 200, 2);
      Measured many = sweep(experiment, 100_000, 20, 200, 2);
      System.out.printf("Two threads to one: %.2f%n", runsPerSecond(two) / runsPerSecond(one));
      System.out.printf(
          "Memory of 100,000 small runs: %.2f of 1,000 small ones, %.2f of 1,000 long ones%n",
          many.megabytes() / few.megabytes(), many.megabytes() / two.megabytes());
    } finally {
      Files.delete(experiment);
    }
  }

  private static Measured sweep(Path experiment, int runs, int members, int rounds, int threads)
      throws IOException, InterruptedException {
    Measured sweep =
        Measured.call(
            "sweep %s --out out --repetitions %s --agents %s --rounds %s --threads %s"
                .formatted(experiment, runs / CELLS, members, rounds, threads));
    System.out.printf(
        "%,7d runs of %,9d rounds, --threads %d: %.1f s, %,.0f runs a second, %.0f MB%n",
        runs, rounds, threads, sweep.seconds(), runsPerSecond(sweep), sweep.megabytes());
    return sweep;
  }

  private static double runsPerSecond(Measured sweep) {
    return sweep.json().get("runs").asDouble() / sweep.json().get("seconds").asDouble();
  }
}
