package org.scripwatch.scrip.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What waits for randomness. A draw covers only what was due when it opened, so its seed can be
 * fixed after everything that it decides is on record.
 */
final class Draws {

  /** What one draw decides. */
  static final class Lot {
    /** Posts that were just submitted or judged. */
    final List<Post> posts = new ArrayList<>();

    /** Posts whose fee has become due, and needs a recipient. */
    final List<Post> fees = new ArrayList<>();

    /** Posts that need further candidates. */
    final List<Post> calls = new ArrayList<>();

    boolean tick;

    boolean isEmpty() {
      return posts.isEmpty() && fees.isEmpty() && calls.isEmpty() && !tick;
    }

    boolean covers(Post post) {
      return posts.contains(post) || fees.contains(post) || calls.contains(post);
    }
  }

  private final SeedUse seedUse;
  private Lot due = new Lot();
  private Lot open = new Lot();

  Draws(SeedUse seedUse) {
    this.seedUse = seedUse;
  }

  /** Whether a post's further calls and its late fee wait for a draw too. */
  boolean usesSeedsOnce() {
    return seedUse == SeedUse.USED_ONCE;
  }

  void addCall(Post post) {
    due.calls.add(post);
  }

  void addFee(Post post) {
    due.fees.add(post);
  }

  void add(Post post) {
    due.posts.add(post);
  }

  void addTick() {
    due.tick = true;
  }

  boolean covers(Post post) {
    return due.covers(post) || open.covers(post);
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
    for (Lot lot : List.of(due, open)) {
      out.flag(lot.tick);
      listsOf(lot).forEach(posts -> out.each(posts, post -> out.number(post.number)));
    }
  }

  void readFrom(StateReader in, Supplier<Post> nextPost) {
    for (Lot lot : List.of(due, open)) {
      lot.tick = in.flag();
      listsOf(lot).forEach(posts -> posts.addAll(in.list(nextPost)));
    }
  }

  private List<List<Post>> listsOf(Lot lot) {
    return usesSeedsOnce() ? List.of(lot.posts, lot.fees, lot.calls) : List.of(lot.posts);
  }
}
