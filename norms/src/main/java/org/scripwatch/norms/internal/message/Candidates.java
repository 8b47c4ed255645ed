package org.scripwatch.norms.internal.message;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The indices of the messages that share a pattern's key, rising. */
final class Candidates {
  static final Candidates NONE = new Candidates();

  private int[] indices = new int[1];
  private int size;
  private BigDecimal @Nullable [] sums;

  void add(int index) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
    }
    indices[size++] = index;
  }

  int size() {
    return size;
  }

  int get(int place) {
    return indices[place];
  }

  /** The place of the first that is not below an index. */
  int placeOf(int index) {
    int found = Arrays.binarySearch(indices, 0, size, index);
    return found >= 0 ? found : -found - 1;
  }

  /** The sum of the amounts from one place up to another, in constant time after the first call. */
  BigDecimal sum(int from, int to, IntFunction<BigDecimal> amount) {
    if (from >= to) {
      return BigDecimal.ZERO;
    } else if (sums == null) {
      sums = new BigDecimal[size + 1];
      sums[0] = BigDecimal.ZERO;
      for (int place = 0; place < size; place++) {
        sums[place + 1] = sums[place].add(amount.apply(indices[place]));
      }
    }
    return sums[to].subtract(sums[from]);
  }
}
