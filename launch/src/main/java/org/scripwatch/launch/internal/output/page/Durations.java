package org.scripwatch.launch.internal.output.page;

import java.util.List;

/** Lengths of time as people read them. */
public final class Durations {
  private static final List<String> UNITS = List.of("d", "h", "min", "s", "ms");
  private static final long[] MILLIS = {86_400_000, 3_600_000, 60_000, 1000, 1};

  private Durations() {}

  /** The largest unit and the next, such as {@code 2 h 5 min}; the rest is cut off. */
  public static String words(long millis) {
    int unit = 0;
    while (unit < MILLIS.length - 1 && millis < MILLIS[unit]) {
      unit++;
    }
    long rest = unit == MILLIS.length - 1 ? 0 : millis % MILLIS[unit] / MILLIS[unit + 1];
    return Numbers.count(millis / MILLIS[unit])
        + " "
        + UNITS.get(unit)
        + (rest == 0 ? "" : " " + rest + " " + UNITS.get(unit + 1));
  }

  /** The same with a sign, such as {@code +5 min}. */
  public static String offset(long millis) {
    return millis == 0 ? "0" : (millis < 0 ? "−" : "+") + words(Math.abs(millis));
  }
}
