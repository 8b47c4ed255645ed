package org.scripwatch.agents.internal.hosting.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.LocalBanker;
import org.scripwatch.agents.internal.hosting.RunningBanker;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;

/** The bankers whose files lie in one folder, each in a JADE container of its own. */
public final class Bankers implements AutoCloseable {

  private final Founding founding;
  private final Secret secret;
  private final Path folder;
  private final BankerConfig config;
  private final List<RunningBanker> running = new ArrayList<>();
  private boolean ownJvms;

  /** None runs yet. */
  public Bankers(Founding founding, Secret secret, Path folder, BankerConfig config) {
    this.founding = founding;
    this.secret = secret;
    this.folder = folder;
    this.config = config;
  }

  /** Whether each also gets a JVM of its own, which reads the secret from the folder. */
  public Bankers inOwnJvms(boolean wanted) {
    ownJvms = wanted;
    return this;
  }

  synchronized void start(
      Platform platform, Consumer<RuntimeException> failures, Consumer<String> warnings) {
    for (int seat : founding.council().seats().keySet()) {
      running.add(
          ownJvms
              ? new BankerJvm(platform.port(), seat, folder, config, warnings)
              : new LocalBanker(
                  seat == 0 ? platform : platform.addContainer(),
                  founding,
                  seat,
                  secret,
                  folder,
                  config,
                  failures));
    }
  }

  /** Stops them all. */
  @Override
  public synchronized void close() {
    CompletableFuture.allOf(
            running.stream().map(RunningBanker::stop).toArray(CompletableFuture<?>[]::new))
        .join();
    running.clear();
  }
}
