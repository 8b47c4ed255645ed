package org.scripwatch.engine.internal.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * How the members of one type fared. Each figure is for one member in one time unit.
 *
 * @param members at the start
 * @param published its posts that got through
 * @param verdicts those that it gave
 */
public record TypeUtility(
    String name, int members, Interval utility, Interval published, Interval verdicts) {

  /**
   * Estimates each type's figures from independent samples, each of which has a tally for every
   * type.
   */
  public static List<TypeUtility> over(
      Settings settings, List<MemberType> types, List<List<TypeTally>> samples) {
    List<TypeUtility> all = new ArrayList<>();
    for (MemberType type : types) {
      int place = all.size();
      List<TypeTally> own = samples.stream().map(sample -> sample.get(place)).toList();
      all.add(
          new TypeUtility(
              type.name(),
              type.members(),
              Interval.ofRatio(own, t -> t.utility(settings, type), TypeTally::time),
              Interval.ofRatio(
                  own, t -> (double) (t.publishedGood() + t.publishedBad()), TypeTally::time),
              Interval.ofRatio(own, t -> (double) t.verdicts(), TypeTally::time)));
    }
    return all;
  }

  /** A table for a person; no lines if there are no types. */
  public static List<String> lines(List<TypeUtility> types) {
    List<String> lines = new ArrayList<>();
    if (!types.isEmpty()) {
      lines.add("A member's utility in a time unit, by type:");
    }
    for (TypeUtility type : types) {
      Interval utility = type.utility;
      String figures =
          String.format(
              Locale.ROOT, "%7.4f (%.4f to %.4f)", utility.mean(), utility.low(), utility.high());
      lines.add("  %s  %s (%s)".formatted(figures.replace("NaN", "n/a"), type.name, type.members));
    }
    return lines;
  }
}
