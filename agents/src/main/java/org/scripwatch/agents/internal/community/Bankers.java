package org.scripwatch.agents.internal.community;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.platform.Platform;

/** The bankers whose files lie in one folder, each in a JADE container of its own. */
public final class Bankers implements AutoCloseable {
  /** A banker that has been started. */
  interface Running {
    /** Lets it end its turn; completes when its files are closed. */
    CompletableFuture<?> stop();
  }

  private final Founding founding;
  private final Secret secret;
  private final Path folder;
  private final Conduct conduct;
  private final List<Running> running = new ArrayList<>();
  private boolean ownJvms;

  /** None runs yet. */
  public Bankers(Founding founding, Secret secret, Path folder, Conduct conduct) {
    this.founding = founding;
    this.secret = secret;
    this.folder = folder;
    this.conduct = conduct;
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
              ? new BankerJvm(platform.port(), seat, folder, conduct, warnings)
              : new LocalBanker(
                  seat == 0 ? platform : Platform.join(platform.port()),
                  founding,
                  seat,
                  secret,
                  folder,
                  conduct,
                  failures));
    }
  }

  /** Stops them all. */
  @Override
  public synchronized void close() {
    CompletableFuture.allOf(
            running.stream().map(Running::stop).toArray(CompletableFuture<?>[]::new))
        .join();
    running.clear();
  }
}
