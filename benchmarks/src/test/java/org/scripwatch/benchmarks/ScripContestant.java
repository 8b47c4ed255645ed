package org.scripwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.batch.Bankers;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** The community that {@code run} starts for a file of posts without authors. */
final class ScripContestant extends Contestant {
  private final Community community;
  private final Path folder;

  ScripContestant(
      Platform platform, Path parent, Norms norms, int members, int bankers, boolean ownJvms)
      throws IOException, InterruptedException {
    super(members);
    folder = Files.createTempDirectory(parent, "scrip");
    Settings settings = Settings.read(Scenario.empty(), members, true, warning -> {});
    Secret secret = Secret.random();
    SecretFile.save(secret, folder.resolve(SecretFile.NAME));
    List<String> names = IntStream.range(0, members).mapToObj(i -> "m" + i).toList();
    var charter = new Founding.Charter("bench", settings, norms, OptionalLong.empty());
    Founding founding = new CommunitySpec(charter, names, bankers).found(secret, folder);
    BankerConfig config =
        BankerConfig.of(Optional.of(Duration.ofSeconds(10)), BankerConfig.OnDisagreement.OUTVOTE);
    community =
        new Community(
            founding,
            secret,
            Population.read(Scenario.empty(), settings),
            new Bankers(founding, secret, folder, config).inOwnJvms(ownJvms),
            System.err::println);
    community.start(platform, () -> {});
  }

  Community community() {
    return community;
  }

  Path folder() {
    return folder;
  }

  @Override
  CompletableFuture<?> post(long number, String text) {
    return community
        .firstWhoCanPay(community.coins().posters(number))
        .thenCompose(member -> member.post(Long.toString(number), text));
  }
}
