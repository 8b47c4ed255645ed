package org.scripwatch.bank.internal.replica.overview;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * When a banker stored its blocks, by its own clock. The ledger holds no time of day, so this is
 * known only for the blocks that it has stored as they came, since its start.
 */
public final class BlockTimes {
  /** The time of a block that nobody saw come. */
  public static final long UNKNOWN = 0;

  /** How often its owner should call {@link #note}. */
  public static final long PAUSE_MILLIS = 500;

  private static final int MOST_NOTES = 20_000;

  /** Each time holds for the blocks after the height before it. */
  private final NavigableMap<Long, Long> byHeight = new TreeMap<>();

  private boolean keptUp;
  private long now;

  /**
   * Notes the ledger's height at a time in epoch milliseconds, and whether the banker is at work.
   */
  public void note(long height, long time, boolean working) {
    byHeight.putIfAbsent(height, keptUp ? time : UNKNOWN);
    keptUp = working;
    now = time;
    if (byHeight.size() > MOST_NOTES) {
      byHeight.pollFirstEntry();
      byHeight.put(byHeight.firstKey(), UNKNOWN);
    }
  }

  /** The time of the last note. */
  long now() {
    return now;
  }

  long of(long block) {
    Map.Entry<Long, Long> note = byHeight.ceilingEntry(block);
    return note == null ? UNKNOWN : note.getValue();
  }
}
