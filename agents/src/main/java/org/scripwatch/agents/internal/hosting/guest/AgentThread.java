package org.scripwatch.agents.internal.hosting.guest;

import jade.core.Agent;
import jade.core.behaviours.SimpleBehaviour;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Hands a member's results to the thread of the agent that it serves. It stays among that agent's
 * behaviours, and so is also what refuses a migration, in which the member would stay behind.
 */
public final class AgentThread extends SimpleBehaviour {
  private static final Executor SOON =
      CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS);

  private final transient Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
  private final transient AtomicBoolean isWatched = new AtomicBoolean();
  private volatile boolean mayMigrate;

  private AgentThread(Agent agent) {
    super(agent);
  }

  /** Adds one to an agent. */
  public static AgentThread of(Agent agent) {
    AgentThread thread = new AgentThread(agent);
    agent.addBehaviour(thread);
    return thread;
  }

  /** Runs a task in the agent's thread, or in another once the agent has ended. */
  public void execute(Runnable task) {
    waiting.add(task);
    restart();
    watch();
  }

  /** The same result, arriving in the agent's thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // Both endings go to the result.
  public <T> CompletableFuture<T> relay(CompletableFuture<T> result) {
    CompletableFuture<T> relayed = new CompletableFuture<>();
    result.whenComplete(
        (value, failure) ->
            execute(
                () -> {
                  if (failure == null) {
                    relayed.complete(value);
                  } else {
                    relayed.completeExceptionally(failure);
                  }
                }));
    return relayed;
  }

  /** The member has left. */
  public void allowMigration() {
    mayMigrate = true;
  }

  @Override
  public void action() {
    // A copy that has migrated has no queue.
    if (waiting != null) {
      runWaiting();
      block();
    }
  }

  @Override
  public boolean done() {
    return waiting == null;
  }

  private void runWaiting() {
    for (Runnable task = waiting.poll(); task != null; task = waiting.poll()) {
      task.run();
    }
  }

  private void watch() {
    if (!waiting.isEmpty() && isWatched.compareAndSet(false, true)) {
      SOON.execute(
          () -> {
            isWatched.set(false);
            if (myAgent == null || myAgent.getState() == Agent.AP_DELETED) {
              runWaiting();
            }
            watch();
          });
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    if (!mayMigrate) {
      String reason =
          "cannot migrate or be cloned, since its Membership stays in this container; call leave() first, and make a new Membership afterwards";
      new Log(myAgent.getLocalName()).warn(reason);
      throw new NotSerializableException(myAgent.getLocalName() + " " + reason);
    }
    out.defaultWriteObject();
  }
}
