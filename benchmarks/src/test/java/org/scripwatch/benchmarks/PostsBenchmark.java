package org.scripwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.norms.Norms;

/**
 * Posts a second on JADE, beside a central governor and the signature limit. All run in one warm
 * JVM and take turns, so that a busy spell of the machine hits them alike.
 */
public final class PostsBenchmark {
  private static final int WARM_UPS = 4;
  private static final int TURNS = 5;
  private static final double SECONDS = 4;

  private final Map<String, Callable<Double>> contestants = new LinkedHashMap<>();
  private final Map<String, List<Double>> rates = new LinkedHashMap<>();

  private PostsBenchmark(Path folder) throws Exception {
    Norms norms = GeneratedPosts.norms();
    contestants.put("signatures", () -> SignatureLimit.play(SECONDS / 2, 1));
    enter("one banker", new ScripContestant(Platform.start(), folder, norms, 1000, 1, false));
    enter("governor", new GovernorContestant(Platform.start(), folder, norms, 1000));
    enter("100 members", new ScripContestant(Platform.start(), folder, norms, 100, 1, false));
    enter("four bankers", new ScripContestant(Platform.start(), folder, norms, 1000, 4, false));
    contestants.put("signatures of four", () -> SignatureLimit.play(SECONDS / 4, 4));
  }

  /** Takes about three minutes. */
  public static void main(String[] arguments) throws Exception {
    OwnJvm.claim();
    Path folder = Files.createTempDirectory("benchmark");
    try {
      new PostsBenchmark(folder).run();
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }

  private void enter(String name, Contestant contestant) {
    contestants.put(name, () -> contestant.play(SECONDS));
  }

  private void run() throws Exception {
    for (int turn = -WARM_UPS; turn < TURNS; turn++) {
      System.out.print(turn < 0 ? "warm-up:" : "measured:");
      for (var contestant : contestants.entrySet()) {
        double rate = contestant.getValue().call();
        System.out.printf("  %s %,.0f", contestant.getKey(), rate);
        if (turn >= 0) {
          rates.computeIfAbsent(contestant.getKey(), name -> new ArrayList<>()).add(rate);
        }
      }
      System.out.println();
    }
    rates.forEach(
        (name, all) -> System.out.printf("%s: %,.0f posts a second%n", name, Measured.median(all)));
    compare("one banker", "signatures");
    compare("one banker", "governor");
    compare("one banker", "100 members");
    compare("four bankers", "one banker");
    compare("signatures of four", "signatures");
  }

  private void compare(String name, String baseline) {
    List<Double> ratios =
        IntStream.range(0, TURNS)
            .mapToObj(turn -> rates.get(name).get(turn) / rates.get(baseline).get(turn))
            .sorted()
            .toList();
    System.out.printf(
        "%s to %s: %.2f (%.2f to %.2f)%n",
        name, baseline, Measured.median(ratios), ratios.get(0), ratios.get(TURNS - 1));
  }
}
