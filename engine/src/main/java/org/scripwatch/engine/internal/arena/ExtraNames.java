package org.scripwatch.engine.internal.arena;

import static java.util.Map.entry;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How many selfish members hold several names and never volunteer. They take that up in groups, for
 * as long as pilot runs show that a group earns more by it.
 */
final class ExtraNames {
  /** Each group takes a tenth of the names. */
  private static final int GROUPS = 10;

  private static final int TIME_UNITS = 100;
  private static final int PILOTS = 2;

  /** A gain in a time unit that is worth the trouble, and is seldom luck. */
  private static final double LEAST_GAIN = 0.005;

  /** The pilots have seeds of their own, so that the number is the same in every run. */
  private static final Cache<List<Object>, Integer> KNOWN =
      CacheBuilder.newBuilder().maximumSize(256).build();

  private ExtraNames() {}

  static int in(Contest contest) {
    int names = contest.crowd().mostNames();
    int group = contest.settings().agents() / GROUPS / names;
    if (!contest.condition().isSelfish() || names == 1 || group == 0) {
      return 0;
    }
    long rounds = Math.min(contest.rounds(), (long) TIME_UNITS * contest.settings().agents());
    Contest pilot = contest.lasting(rounds, rounds / 4);
    List<Object> key =
        List.of(
            contest.mechanism().getClass(),
            contest.mechanism().name(),
            contest.condition(),
            contest.settings(),
            contest.parameters(),
            contest.crowd(),
            rounds);
    return KNOWN
        .asMap()
        .computeIfAbsent(
            key,
            unknown ->
                group
                    * IntStream.range(0, GROUPS - 1)
                        .filter(
                            groups ->
                                !pays(
                                    new Deviation(groups * group, Strategy.freeRider(names), group),
                                    pilot))
                        .findFirst()
                        .orElse(GROUPS - 1));
  }

  private static boolean pays(Deviation entry, Contest pilot) {
    return LongStream.range(0, PILOTS)
        .allMatch(
            seed ->
                entry.earnings(pilot, seed) - entry.conforming().earnings(pilot, seed)
                    > LEAST_GAIN);
  }
}
