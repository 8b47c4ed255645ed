package org.scripwatch.engine.internal.comparison;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Picks the best of some things whose worth is costly to find. */
final class Ranked {
  private Ranked() {}

  /** So many, the best first, and among equals the earlier. */
  static <T> List<T> top(List<T> all, int kept, ToDoubleFunction<T> worth) {
    if (all.size() <= kept) {
      return all;
    }
    double[] worths = all.stream().mapToDouble(worth).toArray();
    return IntStream.range(0, worths.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -worths[i]))
        .limit(kept)
        .map(all::get)
        .toList();
  }
}
