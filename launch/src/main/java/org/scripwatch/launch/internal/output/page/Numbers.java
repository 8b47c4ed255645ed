package org.scripwatch.launch.internal.output.page;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Such as {@code 12,345}. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as {@code 1 post} or {@code 2 posts}. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as {@code 1 breach} or {@code 2 breaches}. */
  public static String breaches(long count) {
    return count(count) + (count == 1 ? " breach" : " breaches");
  }

  /** At most two decimals, such as {@code 1,200} or {@code 3.33}. */
  public static String decimal(double value) {
    return String.format(Locale.ROOT, "%,.2f", value).replaceFirst("\\.?0+$", "");
  }

  /** Such as {@code 12.5%}. Only exactly none or all is shown as 0% or 100%. */
  public static String percent(@Nullable Double share) {
    if (share == null) {
      return "undefined";
    }
    if (share > 0 && share < 0.001) {
      return "<0.1%";
    }
    if (share > 0.999 && share < 1) {
      return ">99.9%";
    }
    return decimal(Math.round(share * 1000) / 10.0) + "%";
  }

  /** A share of a drawing's width or height, as SVG takes it. */
  public static String place(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  /** Lists the counts that are above zero after their names, or says "none". */
  public static String byName(Map<String, Long> counts) {
    String text =
        counts.entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getKey() + " " + count(count.getValue()))
            .collect(joining(", "));
    return text.isEmpty() ? "none" : text;
  }
}
