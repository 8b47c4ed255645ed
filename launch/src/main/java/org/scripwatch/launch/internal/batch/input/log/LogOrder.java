package org.scripwatch.launch.internal.batch.input.log;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Puts a log's rows in order: by time, to the nanosecond, and then by the file. */
final class LogOrder {
  /** Of a row that has none. */
  static final long NO_TIME = Long.MIN_VALUE;

  /** A rounded time may lie half a millisecond after the true one. */
  private static final long FRACTIONS = 2_000_000;

  private final long[] times;
  private final BitSet untimed = new BitSet();
  private final int[] byTime;

  /**
   * Takes each row's milliseconds and the nanoseconds beyond them, at the index before its number.
   */
  LogOrder(long[] times, int[] fractions, LogStore store) {
    this.times = times;
    IntStream.range(0, times.length).filter(i -> times[i] == NO_TIME).forEach(untimed::set);
    if (!untimed.isEmpty()) {
      borrow(fractions, i -> i, store::conversationOf, store.conversationCount());
      borrow(
          fractions, i -> times.length - 1 - i, store::conversationOf, store.conversationCount());
      borrow(fractions, i -> i, row -> 0, 1);
      borrow(fractions, i -> times.length - 1 - i, row -> 0, 1);
      Arrays.setAll(times, i -> times[i] == NO_TIME ? 0 : times[i]);
    }
    long[] keys = times.clone();
    byTime = new int[times.length];
    // The rows' array holds ranks at first, which saves memory.
    rank(i -> times[i], keys);
    if (Arrays.stream(fractions).anyMatch(nanos -> nanos != 0)) {
      rank(i -> byTime[i] * FRACTIONS + fractions[i], keys);
    }
    // A rank and its row are sorted as one long, so that no row is boxed.
    Arrays.setAll(keys, i -> (long) byTime[i] << Integer.SIZE | (i + 1));
    Arrays.sort(keys);
    Arrays.setAll(byTime, i -> (int) keys[i]);
  }

  /** For a row without a time, that of its neighbour in its conversation, or else in the file. */
  long time(int row) {
    return times[row - 1];
  }

  boolean hasTime(int row) {
    return !untimed.get(row - 1);
  }

  /** Not to be changed. */
  int[] rows() {
    return byTime;
  }

  /**
   * Gives each row that still lacks a time the last one of its group, going through the rows in one
   * direction.
   */
  private void borrow(
      int[] fractions, IntUnaryOperator direction, IntUnaryOperator groupOfRow, int groups) {
    int[] lenders = new int[groups + 1];
    for (int step = 0; step < times.length; step++) {
      int i = direction.applyAsInt(step);
      int group = groupOfRow.applyAsInt(i + 1) + 1;
      if (times[i] != NO_TIME) {
        lenders[group] = i + 1;
      } else if (lenders[group] > 0) {
        times[i] = times[lenders[group] - 1];
        fractions[i] = fractions[lenders[group] - 1];
      }
    }
  }

  private void rank(IntToLongFunction key, long[] sorted) {
    Arrays.setAll(sorted, key);
    Arrays.sort(sorted);
    Arrays.setAll(byTime, i -> Arrays.binarySearch(sorted, key.applyAsLong(i)));
  }
}
