package org.scripwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Start-up, memory and posts a second of {@code run}, as a user calls it: in a cold JVM. */
public final class MembersBenchmark {
  private static final int POSTS = 50_000;

  private MembersBenchmark() {}

  /** Takes about four minutes. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("benchmark");
    try {
      Path norms =
          Files.writeString(
              folder.resolve("norms.yaml"), "norms: [{id: n, forbid: {terms: [bad]}}]");
      Path posts =
          Files.write(
              folder.resolve("posts.txt"),
              IntStream.range(0, POSTS).mapToObj(Contestant::text).toList());
      for (int members : new int[] {100, 1000, 10_000}) {
        Measured run =
            Measured.call("run --norms " + norms + " --posts " + posts + " --agents " + members);
        double rate = run.json().get("postsPerSecond").asDouble();
        System.out.printf(
            "%,6d members: %,.0f posts a second, %.0f MB, %.1f s before and after the posts%n",
            members, rate, run.megabytes(), run.seconds() - POSTS / rate);
      }
    } finally {
      Measured.delete(folder);
    }
  }
}
