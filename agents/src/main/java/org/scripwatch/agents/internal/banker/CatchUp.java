package org.scripwatch.agents.internal.banker;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Asks a banker whose ledger is longer for the blocks that this one lacks. */
final class CatchUp {
  private static final long RETRY_MILLIS = 500;

  private final Outgoing outgoing;
  private final Random random;
  private final Map<Integer, Long> heights = new TreeMap<>();

  /** The longest ledger that was known at the last look. Being a moment behind is normal. */
  private long knownBefore;

  private long askedAt = -RETRY_MILLIS;

  CatchUp(Outgoing outgoing, Random random) {
    this.outgoing = outgoing;
    this.random = random;
  }

  void heard(int seat, long height) {
    heights.put(seat, height);
  }

  void look(long height, long now) {
    if (height < knownBefore && now - askedAt >= RETRY_MILLIS) {
      fetch(height, now);
    }
    knownBefore = heights.values().stream().mapToLong(Long::longValue).max().orElse(0);
  }

  /** The choice is random, since a liar may claim any height and never deliver. */
  void fetch(long height, long now) {
    List<Integer> ahead =
        heights.keySet().stream().filter(seat -> heights.getOrDefault(seat, 0L) > height).toList();
    if (!ahead.isEmpty()) {
      askedAt = now;
      outgoing.send(ahead.get(random.nextInt(ahead.size())), new Memo.Fetch(height + 1));
    }
  }
}
