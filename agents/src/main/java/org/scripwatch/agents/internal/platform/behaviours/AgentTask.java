package org.scripwatch.agents.internal.platform.behaviours;

import jade.core.Agent;
import jade.core.behaviours.OneShotBehaviour;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The way into an agent from another thread: its state is only ever touched by its own. */
public final class AgentTask<T> extends OneShotBehaviour {
  private final Supplier<CompletableFuture<T>> work;
  private final CompletableFuture<T> result = new CompletableFuture<>();

  private AgentTask(Supplier<CompletableFuture<T>> work) {
    this.work = work;
  }

  /** Has the agent do the work between two of its behaviours. */
  public static <T> CompletableFuture<T> run(Agent agent, Supplier<T> work) {
    return start(agent, () -> CompletableFuture.completedFuture(work.get()));
  }

  /** The same, for work that ends later. */
  public static <T> CompletableFuture<T> start(Agent agent, Supplier<CompletableFuture<T>> work) {
    AgentTask<T> task = new AgentTask<>(work);
    agent.addBehaviour(task);
    return task.result;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Both endings go to the result.
  public void action() {
    try {

      work.get()
          .handle(
              (value, failure) ->
                  failure == null ? result.complete(value) : result.completeExceptionally(failure));
    } catch (RuntimeException e) {
      result.completeExceptionally(e);
    }
  }
}
