package org.scripwatch.launch.internal.batch.run;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.hosting.batch.Resumption;
import org.scripwatch.launch.internal.batch.results.DecidedPost;

/** Keeps a window of posts in flight, and puts their decisions back in the order of the input. */
final class PostWindow {
  private final Workload workload;
  private final Community community;
  private final Resumption earlier;
  private final Stopwatch stopwatch;
  private final BlockingQueue<CompletableFuture<?>> ended = new LinkedBlockingQueue<>();
  private final Map<Long, DecidedPost> early = new HashMap<>();
  private long nextRow = 1;

  PostWindow(Workload workload, Community community, Resumption earlier, Stopwatch stopwatch) {
    this.earlier = earlier;
    this.stopwatch = stopwatch;
    this.workload = workload;
    this.community = community;
  }

  /** Returns when every post is decided. */
  void run(int window, Runnable decided, Consumer<DecidedPost> inOrder)
      throws InterruptedException {
    watch(community.failure());
    int inFlight = 0;
    while (inFlight < window && startNext()) {
      inFlight++;
    }
    while (inFlight > 0) {
      DecidedPost decision = (DecidedPost) community.await(ended.take());
      if (!startNext()) {
        inFlight--;
      }
      decided.run();
      stopwatch.noteNowAndThen();
      early.put(decision.row(), decision);
      for (; early.containsKey(nextRow); nextRow++) {
        DecidedPost next = early.remove(nextRow);
        workload.decided(next);
        inOrder.accept(next);
      }
    }
  }

  private boolean startNext() {
    CompletableFuture<DecidedPost> decision = workload.next(community, earlier);
    if (decision != null) {
      if (!decision.isDone()) {
        stopwatch.start();
      }
      watch(decision);
    }
    return decision != null;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Whoever takes it from the queue sees its failure.
  private void watch(CompletableFuture<?> future) {
    future.whenComplete((result, failure) -> ended.add(future));
  }
}
