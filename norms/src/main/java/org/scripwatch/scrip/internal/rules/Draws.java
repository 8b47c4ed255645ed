package org.scripwatch.scrip.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What waits for randomness. A draw covers only what was due when it opened, so its seed can be
 * fixed after everything that it decides is on record.
 */
final class Draws {

  /** Posts, and perhaps a tick. */
  static final class Lot {
    final List<Post> posts = new ArrayList<>();
    boolean tick;

    boolean isEmpty() {
      return posts.isEmpty() && !tick;
    }

    void writeTo(StateWriter out) {
      out.flag(tick).each(posts, post -> out.number(post.number));
    }

    void readFrom(StateReader in, Supplier<Post> nextPost) {
      tick = in.flag();
      posts.addAll(in.list(nextPost));
    }
  }

  private Lot due = new Lot();
  private Lot open = new Lot();

  void add(Post post) {
    due.posts.add(post);
  }

  void addTick() {
    due.tick = true;
  }

  boolean covers(Post post) {
    return due.posts.contains(post) || open.posts.contains(post);
  }

  boolean hasTick() {
    return due.tick || open.tick;
  }

  /** Opens a draw if something is due and none is open, and says whether it did. */
  boolean open() {
    if (!open.isEmpty() || due.isEmpty()) {
      return false;
    }
    open = due;
    due = new Lot();
    return true;
  }

  /** Closes the open draw, and gives what it covers. */
  Lot close() {
    Lot covered = open;
    open = new Lot();
    return covered;
  }

  void writeTo(StateWriter out) {
    due.writeTo(out);
    open.writeTo(out);
  }

  void readFrom(StateReader in, Supplier<Post> nextPost) {
    due.readFrom(in, nextPost);
    open.readFrom(in, nextPost);
  }
}
