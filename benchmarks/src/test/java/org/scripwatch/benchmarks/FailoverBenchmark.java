package org.scripwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;

/** How soon four bankers, each in a JVM of its own, get over their leader's death. */
public final class FailoverBenchmark {
  private FailoverBenchmark() {}

  /** Takes about a minute. */
  public static void main(String[] arguments) throws Exception {
    OwnJvm.claim();
    Path folder = Files.createTempDirectory("benchmark");
    try {
      var scrip =
          new ScripContestant(Platform.start(), folder, GeneratedPosts.norms(), 100, 4, true);
      try (Community community = scrip.community()) {
        for (int death = 0; death < 3; death++) {
          community.await(community.when(all -> all.size() == 4));
          scrip.play(10);
          Path pid = scrip.folder().resolve("banker-" + (community.leader() + 1) + ".pid");
          ProcessHandle leader =
              ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();
          var poster = community.await(community.firstWhoCanPay(community.coins().posters(death)));
          long killed = System.nanoTime();
          leader.destroyForcibly();
          community.await(poster.post("", "good"));
          System.out.printf(
              "From the leader's death to the outcome of a new post: %.1f s%n",
              (System.nanoTime() - killed) / 1e9);
        }
      }
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }
}
