package org.scripwatch.agents.internal.hosting.node;

import java.util.concurrent.CompletableFuture;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;

/** An agent of a node, whose roles go on to another once it has ended. */
public final class Carrier extends HostedAgent {
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /** Ends it. JADE skips the take-down of an agent that is deleted while it starts. */
  public CompletableFuture<?> stop() {
    return started.thenRun(this::doDelete).thenCompose(deleted -> ended);
  }

  /** Completes when it has ended, as with its container. */
  public CompletableFuture<?> ended() {
    return ended;
  }

  @Override
  protected void setup() {
    started.complete(true);
  }

  @Override
  protected void takeDown() {
    ended.complete(true);
  }
}
