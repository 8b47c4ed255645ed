package org.scripwatch.agents.internal.hosting.batch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.agents.internal.roles.member.Member.Posted;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

class FourJvmsIT {
  private static final int MEMBERS = 20;

  @Test
  void theLeaderIsKilledUnderLoadAndComesBackAndAllLedgersAudit(@TempDir Path folder)
      throws Exception {
    Settings settings = Settings.read(Scenario.empty(), MEMBERS, true, warning -> {});
    var charter =
        new Founding.Charter("four", settings, GeneratedPosts.norms(), OptionalLong.empty());
    List<String> names = IntStream.range(0, MEMBERS).mapToObj(i -> "m" + i).toList();
    Secret secret = Secret.random();
    SecretFile.save(secret, folder.resolve(SecretFile.NAME));
    Founding founding = new CommunitySpec(charter, names, 4).found(secret, folder);
    BankerConfig config =
        BankerConfig.of(Optional.of(Duration.ofSeconds(10)), BankerConfig.OnDisagreement.HALT);
    Bankers bankers = new Bankers(founding, secret, folder, config).inOwnJvms(true);
    Population population = Population.read(Scenario.empty(), settings);
    List<String> warnings = new CopyOnWriteArrayList<>();
    List<CompletableFuture<Posted>> posts = new ArrayList<>();
    OwnJvm.claim();
    try (Platform platform = Platform.start();
        Community community = new Community(founding, secret, population, bankers, warnings::add)) {
      community.start(platform, () -> {});
      community.await(community.when(all -> all.size() == 4));
      int leader = community.leader();
      for (int post = 0; post < 100; post++) {
        posts.add(community.member(post % MEMBERS).post("", post % 5 == 0 ? "bad" : "good"));
      }
      community.await(CompletableFuture.anyOf(posts.toArray(CompletableFuture[]::new)));
      long pid =
          Long.parseLong(
              Files.readString(folder.resolve("banker-" + (leader + 1) + ".pid")).strip());
      ProcessHandle.of(pid).orElseThrow().destroyForcibly();

      for (CompletableFuture<Posted> post : posts) {
        Posted posted = community.await(post);
        assertThat(posted.decided().outcome())
            .isEqualTo(posted.text().equals("bad") ? Outcome.DISCARDED : Outcome.PUBLISHED);
      }
      community
          .when(
              all ->
                  !warnings.isEmpty()
                      && all.size() == 4
                      && all.values().stream().map(Health::height).distinct().count() == 1)
          .get(2, MINUTES);
    }
    assertThat(warnings).anyMatch(warning -> warning.contains("is started again"));
    for (int seat = 0; seat < 4; seat++) {
      AuditReport audit = Audit.of(BankerFiles.ledgerFile(folder, seat));
      assertThat(audit.fault()).isNull();
      assertThat(audit.posts()).isEqualTo(100);
    }
  }
}
