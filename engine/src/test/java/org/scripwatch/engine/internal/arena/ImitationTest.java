package org.scripwatch.engine.internal.arena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dynamics, on games whose outcomes are known. The first strategy is {@code true}. */
class ImitationTest {
  private static final int MEMBERS = 20_000;

  /**
   * The share of the first strategy after some generations, in which each member meets one other.
   */
  private static double play(double[][] payoffs, double start, Imitation rule, int generations) {
    SplittableRandom random = new SplittableRandom(1);
    List<Boolean> strategies =
        IntStream.range(0, MEMBERS).mapToObj(member -> member < start * MEMBERS).toList();
    for (int generation = 0; generation < generations; generation++) {
      List<Boolean> now = strategies;
      double[] earned =
          now.stream()
              .mapToDouble(own -> payoffs[own ? 0 : 1][now.get(random.nextInt(MEMBERS)) ? 0 : 1])
              .toArray();
      strategies = rule.next(now, earned, own -> !own, random);
    }
    return strategies.stream().filter(first -> first).count() / (double) MEMBERS;
  }

  /** The tolerance is five standard errors of a share of one half. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "prisoner's dilemma, 3, 0, 5, 1, 0.99, 0",
    "hawks are V/C from below, -2, 2, 0, 1, 0.05, 0.3333",
    "hawks are V/C from above, -2, 2, 0, 1, 0.95, 0.3333",
    "stag hunt above the mixed equilibrium, 4, 0, 3, 3, 0.8, 1",
    "stag hunt below it, 4, 0, 3, 3, 0.7, 0"
  })
  void reachesTheKnownOutcome(
      String game, double a, double b, double c, double d, double start, double end) {
    assertThat(play(new double[][] {{a, b}, {c, d}}, start, new Imitation(5, 0), 80))
        .isCloseTo(end, within(5 * Math.sqrt(0.25 / MEMBERS)));
  }

  @Test
  void oneStepIsTheReplicatorsAndTrialsBringBackWhatDiedOut() {
    double[][] lead = {{2, 2}, {1, 1}};
    assertThat(play(lead, 0.5, new Imitation(2, 0), 1))
        .isCloseTo(0.5 + 0.25 / 2, within(5 * Math.sqrt(0.25 / MEMBERS)));
    assertThat(play(lead, 0, new Imitation(2, 0), 40)).isZero();
    assertThat(play(lead, 0, new Imitation(2, 0.01), 40)).isGreaterThan(0.95);
  }
}
