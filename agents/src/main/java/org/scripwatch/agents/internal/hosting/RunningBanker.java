package org.scripwatch.agents.internal.hosting;

import java.util.concurrent.CompletableFuture;

/** A banker that has been started, in this JVM or in another. */
public interface RunningBanker {
  /** Lets it end its turn; completes when its files are closed. */
  CompletableFuture<?> stop();
}
