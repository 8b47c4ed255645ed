package org.scripwatch.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** How start-up, memory and posts a second depend on the number of members. */
public final class MembersBenchmark {
  private static final int REPETITIONS = 3;

  private MembersBenchmark() {}

  /** Alternates the sizes, so that a busy spell of the machine hits both. */
  public static void main(String[] arguments) throws Exception {
    Measured start = Measured.call("run --agents 1000 --rounds 1");
    System.out.printf(
        "1,000 members, one round: %.1f s, %.0f MB%n", start.seconds(), start.megabytes());
    List<Double> ratios = new ArrayList<>();
    for (int i = 0; i < REPETITIONS; i++) {
      double small = postsPerSecond(100);
      ratios.add(postsPerSecond(1000) / small);
    }
    System.out.printf("1,000 members to 100, median: %.2f%n", Measured.median(ratios));
  }

  private static double postsPerSecond(int members) throws Exception {
    Measured run = Measured.call("run --rounds 20000 --agents " + members);
    double rate = run.json().get("postsPerSecond").asDouble();
    System.out.printf(
        "%,5d members: %,.0f posts a second, %.0f MB%n", members, rate, run.megabytes());
    return rate;
  }
}
