package org.scripwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.community.Bankers;
import org.scripwatch.agents.internal.community.Blueprint;
import org.scripwatch.agents.internal.community.Community;
import org.scripwatch.agents.internal.community.Population;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.member.GeneratedPosts;
import org.scripwatch.agents.internal.platform.Platform;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** What four bankers cost, and how soon they get over the leader's death. */
public final class BankersBenchmark {
  private static final int MEMBERS = 100;

  private BankersBenchmark() {}

  /** Takes about three minutes. */
  public static void main(String[] arguments) throws Exception {
    double one = postsPerSecond(1);
    System.out.printf("Four bankers to one: %.2f%n", postsPerSecond(4) / one);
    Path folder = Files.createTempDirectory("benchmark");
    try {
      failOver(folder);
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }

  private static double postsPerSecond(int bankers) throws Exception {
    Measured run = Measured.call("run --agents 1000 --rounds 30000 --bankers " + bankers);
    double rate = run.json().get("postsPerSecond").asDouble();
    System.out.printf("%d banker(s): %,.0f posts a second%n", bankers, rate);
    return rate;
  }

  private static void failOver(Path folder) throws Exception {
    Settings settings = Settings.read(Scenario.empty(), MEMBERS, true, warning -> {});
    var charter =
        new Founding.Charter("bench", settings, GeneratedPosts.norms(), OptionalLong.empty());
    Secret secret = Secret.random();
    secret.save(folder.resolve(Secret.FILE));
    List<String> names = IntStream.range(0, MEMBERS).mapToObj(i -> "m" + i).toList();
    Founding founding = new Blueprint(charter, names, 4).found(secret, folder);
    Conduct conduct =
        Conduct.of(Optional.of(Duration.ofSeconds(10)), Conduct.OnDisagreement.OUTVOTE);
    Bankers bankers = new Bankers(founding, secret, folder, conduct).inOwnJvms(true);
    Population population = Population.read(Scenario.empty(), settings);
    Platform.claimJvm();
    try (Community community =
        new Community(founding, secret, population, bankers, warning -> {})) {
      community.start(Platform.start(), () -> {});
      for (int death = 0; death < 3; death++) {
        community.await(community.when(all -> all.size() == 4));
        for (int wave = 0; wave < 10; wave++) {
          community.await(CompletableFuture.allOf(wave(community)));
        }
        Path pid = folder.resolve("banker-" + (community.leader() + 1) + ".pid");
        ProcessHandle leader =
            ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();
        long killed = System.nanoTime();
        leader.destroyForcibly();
        CompletableFuture<?>[] posts = wave(community);
        community.await(CompletableFuture.anyOf(posts));
        System.out.printf(
            "From the leader's death to the next outcome: %.1f s%n",
            (System.nanoTime() - killed) / 1e9);
        community.await(CompletableFuture.allOf(posts));
      }
    }
  }

  private static CompletableFuture<?>[] wave(Community community) {
    return IntStream.range(0, MEMBERS)
        .mapToObj(member -> community.member(member).post("", member % 5 == 0 ? "bad" : "good"))
        .toArray(CompletableFuture[]::new);
  }
}
