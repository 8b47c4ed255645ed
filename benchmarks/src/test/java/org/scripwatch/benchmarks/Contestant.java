package org.scripwatch.benchmarks;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** A way to have posts decided, kept busy as {@code run} keeps a community. */
abstract class Contestant {
  private static final String WORDS =
      "what a song, I have been listening to it all week and it only gets better";

  private final int inFlight;
  private long posts;

  /** As many posts are in flight as {@code run} allows so many members. */
  Contestant(int members) {
    inFlight = Math.min(256, members / 4);
  }

  /** One post in five is bad. */
  static String text(long number) {
    return (number % 5 == 0 ? "bad: " : "good: ") + WORDS;
  }

  /** Completes when the poster has the outcome. */
  abstract CompletableFuture<?> post(long number, String text);

  /** The posts that have been started so far. */
  final long posts() {
    return posts;
  }

  /** Posts for a while, and gives the posts a second to the last one. */
  final double play(double seconds) throws Exception {
    BlockingQueue<CompletableFuture<?>> ended = new LinkedBlockingQueue<>();
    long start = System.nanoTime();
    long first = posts;
    int open = 0;
    do {
      while (open < inFlight && System.nanoTime() - start < seconds * 1e9) {
        CompletableFuture<?> post = post(++posts, text(posts));
        post.whenComplete((outcome, failure) -> ended.add(post));
        open++;
      }
      ended.take().get();
    } while (--open > 0);
    return (posts - first) * 1e9 / (System.nanoTime() - start);
  }
}
