package org.scripwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.replica.seat.Transport;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** A banker's start-up time and memory, as its ledger grows. */
public final class RestartBenchmark implements Transport {
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "e");

  private final Secret secret = Secret.random();
  private final Deque<Notice> told = new ArrayDeque<>();
  private final Path folder;
  private final Founding founding;
  private long posts;
  private long clock;
  private double heap;

  private RestartBenchmark(Path folder) {
    this.folder = folder;
    Settings settings = Settings.read(Scenario.empty(), NAMES.size(), true, warning -> {});
    var charter =
        new Founding.Charter("bench", settings, GeneratedPosts.norms(), OptionalLong.empty());
    founding = new CommunitySpec(charter, NAMES, 1).found(secret, folder);
  }

  /** Restarts twenty times at each length, since the cost depends on when the last snapshot was. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("benchmark");
    try {
      RestartBenchmark bench = new RestartBenchmark(folder);
      for (int length : new int[] {3_000, 30_000}) {
        bench.restartAndPost(length - bench.posts);
        double millis = 0;
        for (int restart = 0; restart < 20; restart++) {
          millis += bench.restartAndPost(37) / 20;
        }
        System.out.printf(
            "%,d posts: a restart takes %.0f ms; %.1f MB of heap%n", length, millis, bench.heap);
      }
    } finally {
      Measured.delete(folder);
    }
  }

  private double restartAndPost(long more) {
    long start = System.nanoTime();
    try (BankerFiles bankerFiles = BankerFiles.open(folder, 0)) {
      BankerConfig config = BankerConfig.of(Optional.empty(), BankerConfig.OnDisagreement.HALT);
      Banker banker =
          new Banker(secret.banker("banker-1"), 0, bankerFiles, config, new Random(1), this);
      clock = 0;
      banker.turn(clock);
      double millis = (System.nanoTime() - start) / 1e6;
      System.gc();
      heap = (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
      for (long end = posts + more; posts < end; posts++) {
        String poster = NAMES.get((int) (posts % NAMES.size()));
        send(banker, poster, new Command.Submit(posts / NAMES.size() + 1, "", "good"));
        for (Notice notice = told.poll(); notice != null; notice = told.poll()) {
          if (notice instanceof Notice.Called call) {
            send(banker, call.member(), new Command.Propose(call.call()));
          } else if (notice instanceof Notice.Hired hire) {
            send(banker, hire.member(), new Command.Verdict(hire.call(), null));
          }
        }
      }
      return millis;
    }
  }

  private void send(Banker banker, String member, Command command) {
    banker.admit(secret.member(member).sign(founding.community(), command));
    for (boolean more = true; more; ) {
      // A banker trims its backlog by the clock, so time must pass.
      more = banker.turn(++clock);
    }
  }

  @Override
  public void send(Notice notice, Seal seal) {
    told.add(notice);
  }

  @Override
  public void send(OutboxNews news) {
    throw new IllegalStateException("this community has no outbox");
  }

  @Override
  public void send(int seat, List<PeerMessage> peerMessages) {
    throw new IllegalStateException("a lone banker has nobody to write to");
  }
}
