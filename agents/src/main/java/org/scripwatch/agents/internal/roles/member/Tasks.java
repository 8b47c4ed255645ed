package org.scripwatch.agents.internal.roles.member;

import jade.lang.acl.ACLMessage;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.platform.behaviours.Role;

/** The way into a member from other threads: its state is only ever touched by its agent's. */
final class Tasks extends Role {
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

  Tasks(Consumer<RuntimeException> failures) {
    super(NOTHING, failures);
  }

  /** Has the work done in the agent's thread, now or when there is an agent again. */
  <T> CompletableFuture<T> later(Supplier<CompletableFuture<T>> work) {
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    CompletableFuture<T> result = turn.thenCompose(now -> work.get());
    waiting.add(() -> turn.complete(true));
    restart();
    return result;
  }

  @Override
  protected void handle(ACLMessage none) {}

  @Override
  protected void afterMessages() {
    for (Runnable task = waiting.poll(); task != null; task = waiting.poll()) {
      task.run();
    }
    block();
  }
}
