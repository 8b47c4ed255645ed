package org.scripwatch.launch.internal.batch.suggest;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.scripwatch.input.internal.Values;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * How large some amounts are, none of them negative. It keeps a count and a maximum for each power
 * of two.
 */
final class Spread {
  private static final int OUTLYING = 10;
  private static final long SHORTEST_DEADLINE = 2000;
  private static final List<Long> DEADLINES =
      Stream.of(
              "2s 3s 5s 10s 20s 30s 1m 2m 5m 10m 20m 30m 1h 2h 3h 6h 12h 1d 2d 3d 7d 14d 30d 60d 90d 180d 365d"
                  .split(" "))
          .map(text -> Values.duration(text).orElseThrow().toMillis())
          .toList();

  private static final class Bin {
    long count;
    double most;
  }

  private final NavigableMap<Integer, Bin> bins = new TreeMap<>();
  private long count;

  void add(double amount) {
    Bin bin = bins.computeIfAbsent(Math.getExponent(amount), none -> new Bin());
    bin.count++;
    bin.most = Math.max(bin.most, amount);
    count++;
  }

  long count() {
    return count;
  }

  /** The largest, leaving out any in the top hundredth that is over ten times the rest. */
  double usualMost() {
    long spare = Math.min(count - 1, Math.max(1, count / 100));
    double usual = 0;
    for (Bin bin : bins.descendingMap().values()) {
      usual = bin.most;
      spare -= bin.count;
      if (spare < 0) {
        break;
      }
    }
    double limit = usual == 0 ? Double.MAX_VALUE : OUTLYING * usual;
    return bins.values().stream()
        .mapToDouble(bin -> bin.most)
        .filter(most -> most <= limit)
        .max()
        .orElse(0);
  }

  /**
   * If the amounts are milliseconds, a round duration of at least three times the usual ones. Empty
   * if that is over a year.
   */
  Optional<String> deadline() {
    double most =
        bins.values().stream()
            .mapToDouble(bin -> bin.most)
            .filter(millis -> millis <= SHORTEST_DEADLINE)
            .max()
            .orElse(0);
    double needed = 3 * Math.max(most, usualMost());
    return DEADLINES.stream()
        .filter(deadline -> deadline >= needed)
        .findFirst()
        .map(YamlText::duration);
  }
}
