package org.scripwatch.agents.internal.hosting.service.format2;

import static java.util.Objects.requireNonNull;

import jade.core.AID;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;

/**
 * Keeps the messages from one agent to another in their order, while each waits for something of
 * its own. One thread lets them go, so that no member or deliverer waits for JADE.
 */
final class Lanes {
  private record Pair(AID sender, AID receiver) {}

  private final Map<Pair, Deque<CompletableFuture<Runnable>>> waiting = new HashMap<>();
  private final Executor thread;
  private final Log log;

  Lanes(Executor thread, Log log) {
    this.thread = thread;
    this.log = log;
  }

  /** Whether nothing waits to go this message's way. */
  synchronized boolean isClearFor(Parcel parcel) {
    return !waiting.containsKey(new Pair(parcel.sender(), parcel.receiver()));
  }

  /** Does what is to be done with a message, once that is known and all before it have gone. */
  @SuppressWarnings("FutureReturnValueIgnored") // Draining logs any failure.
  void add(Parcel parcel, CompletableFuture<Runnable> release) {
    Pair pair = new Pair(parcel.sender(), parcel.receiver());
    synchronized (this) {
      waiting.computeIfAbsent(pair, any -> new ArrayDeque<>()).add(release);
    }
    release.whenCompleteAsync((known, failure) -> drain(pair), thread);
  }

  private void drain(Pair pair) {
    for (CompletableFuture<Runnable> first = firstOf(pair);
        first != null && first.isDone();
        first = firstOf(pair)) {
      try {
        first.join().run();
      } catch (RuntimeException e) {
        log.fail(e);
      }
      // Only now, or a message that need not wait could overtake this one.
      removeFirst(pair);
    }
  }

  private synchronized @Nullable CompletableFuture<Runnable> firstOf(Pair pair) {
    Deque<CompletableFuture<Runnable>> lane = waiting.get(pair);
    return lane == null ? null : lane.peek();
  }

  private synchronized void removeFirst(Pair pair) {
    Deque<CompletableFuture<Runnable>> lane = requireNonNull(waiting.get(pair));
    lane.remove();
    if (lane.isEmpty()) {
      waiting.remove(pair);
    }
  }
}
