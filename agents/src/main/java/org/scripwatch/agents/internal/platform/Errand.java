package org.scripwatch.agents.internal.platform;

import jade.core.Agent;
import jade.core.behaviours.OneShotBehaviour;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The way into an agent from another thread: its state is only ever touched by its own. */
public final class Errand<T> extends OneShotBehaviour {
  private final Supplier<T> work;
  private final CompletableFuture<T> result = new CompletableFuture<>();

  private Errand(Supplier<T> work) {
    this.work = work;
  }

  /** Has the agent do the work between two of its behaviours. */
  public static <T> CompletableFuture<T> run(Agent agent, Supplier<T> work) {
    Errand<T> errand = new Errand<>(work);
    agent.addBehaviour(errand);
    return errand.result;
  }

  /** The same, for work that ends later. */
  public static <T> CompletableFuture<T> start(Agent agent, Supplier<CompletableFuture<T>> work) {
    return run(agent, work).thenCompose(started -> started);
  }

  @Override
  public void action() {
    try {
      result.complete(work.get());
    } catch (RuntimeException e) {
      result.completeExceptionally(e);
    }
  }
}
