package org.scripwatch.scrip.internal.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Holds each post's fee, and keeps in line the posts whose poster cannot pay yet. */
final class Funding {
  private final Accounts accounts;
  private final Map<Integer, Deque<PostInFlight>> waiting = new TreeMap<>();
  private int waitingPosts;
  private boolean paused;

  Funding(Accounts accounts) {
    this.accounts = accounts;
  }

  /** Holds the post's fee if its poster can pay, and says whether it could. */
  boolean fund(PostInFlight post) {
    if (!paused && accounts.canPayFee(post.poster)) {
      accounts.holdFee(post.poster);
      post.fee.isHeld = true;
    }
    return post.fee.isHeld;
  }

  void await(PostInFlight post) {
    waiting.computeIfAbsent(post.poster, poster -> new ArrayDeque<>()).add(post);
    waitingPosts++;
  }

  /** Takes a post out of its line, if it is in one. */
  void withdraw(PostInFlight post) {
    Deque<PostInFlight> line = waiting.get(post.poster);
    if (line != null && line.remove(post)) {
      waitingPosts--;
    }
  }

  /** While paused it funds nothing. */
  void pause(boolean on) {
    paused = on;
  }

  boolean isPaused() {
    return paused;
  }

  List<PostInFlight> inLine() {
    return waiting.values().stream().flatMap(Deque::stream).toList();
  }

  int waitingPosts() {
    return waitingPosts;
  }

  /** Funds the waiting posts whose posters can pay by now, each poster's oldest first. */
  void fundWaiting(Consumer<PostInFlight> funded) {
    for (var lines = waiting.values().iterator(); lines.hasNext(); ) {
      Deque<PostInFlight> line = lines.next();
      while (!line.isEmpty() && fund(line.element())) {
        waitingPosts--;
        funded.accept(line.remove());
      }
      if (line.isEmpty()) {
        lines.remove();
      }
    }
  }

  void writeTo(StateWriter out) {
    out.each(inLine(), post -> out.number(post.number));
  }

  void readFrom(StateReader in, Supplier<PostInFlight> nextPost) {
    in.list(nextPost).forEach(this::await);
  }
}
