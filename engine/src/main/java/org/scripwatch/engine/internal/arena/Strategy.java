package org.scripwatch.engine.internal.arena;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a member behaves, where that differs from what its condition expects.
 *
 * @param volunteering up to what share of its mechanism's threshold it volunteers
 * @param reads false if it approves every post unread
 * @param flees whether it takes a new name at every sanction, whatever that costs
 */
public record Strategy(double volunteering, boolean reads, Posts posts, boolean flees, int names) {
  /** Does as the condition expects. */
  public static final Strategy CONFORMING = new Strategy(1, true, Posts.AS_EXPECTED, false, 1);

  private static final List<Double> VOLUNTEERING = List.of(1.0, 0.5, 0.0);

  /** What a strategic member submits. */
  public enum Posts {
    AS_EXPECTED,
    GOOD,
    BAD
  }

  /** Never volunteers, and lives on what its names are given. */
  static Strategy freeRider(int names) {
    return new Strategy(0, true, Posts.AS_EXPECTED, false, names);
  }

  /**
   * The ways in which one member can deviate. Not reading counts only for one that volunteers in
   * full.
   */
  public static List<Strategy> deviations(boolean strategic, int mostNames) {
    List<Strategy> all = new ArrayList<>();
    for (int names : IntStream.of(1, mostNames).distinct().toArray()) {
      for (Posts posts :
          strategic ? List.of(Posts.AS_EXPECTED, Posts.BAD) : List.of(Posts.AS_EXPECTED)) {
        for (boolean flees : List.of(false, true)) {
          VOLUNTEERING.forEach(share -> all.add(new Strategy(share, true, posts, flees, names)));
          all.add(new Strategy(1, false, posts, flees, names));
        }
      }
    }
    if (strategic) {
      all.add(new Strategy(1, true, Posts.GOOD, false, 1));
    }
    all.remove(CONFORMING);
    return all;
  }

  /** The same with one of its five traits drawn anew. */
  Strategy mutated(RandomGenerator random, boolean strategic, int mostNames) {
    int trait = random.nextInt(5);
    return new Strategy(
        trait == 0 ? VOLUNTEERING.get(random.nextInt(VOLUNTEERING.size())) : volunteering,
        trait == 1 ? random.nextBoolean() : reads,
        trait == 2 && strategic ? (random.nextBoolean() ? Posts.BAD : Posts.GOOD) : posts,
        trait == 3 ? random.nextBoolean() : flees,
        trait == 4 ? (random.nextBoolean() ? mostNames : 1) : names);
  }

  /** Each way in which it differs from conforming, for a person. */
  public List<String> differences() {
    return Stream.of(
            volunteering == 1
                ? ""
                : volunteering == 0 ? "never volunteers" : "volunteers below half the threshold",
            reads ? "" : "approves unread",
            switch (posts) {
              case AS_EXPECTED -> "";
              case GOOD -> "never violates";
              case BAD -> "always violates";
            },
            flees ? "flees every sanction" : "",
            names == 1 ? "" : "holds " + names + " names")
        .filter(words -> !words.isEmpty())
        .toList();
  }
}
