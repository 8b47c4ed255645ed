package org.scripwatch.launch.internal.research.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.scrip.internal.settings.Key;

/** Holds our experiments to values that an independent model of the mechanism gave. */
class ReferenceValuesIT {
  private static final double ERRORS = 4;
  private static final int SAMPLES = 1000;

  private final SeededRuns lab = new SeededRuns(1, 2, () -> {});

  /** The reference is a range over seeds, so the mean of our runs must lie within it. */
  @ParameterizedTest
  @CsvSource({
    "single, 1000, .0039, .0064",
    "split, 1000, .0041, .0059",
    "single, 100, .050, .073",
    "split, 100, .051, .084"
  })
  void largestSquaredDistanceInAMillionRounds(
      String payout, int agents, double least, double most) {
    Paper paper = Paper.SINGLE.with(Key.PAYOUT, payout);
    RunStatistics largest = Stability.at(lab, paper, paper.steadyState(), agents, 12, 1_000_000);
    double slack = ERRORS * largest.error();
    assertThat(largest.mean()).isBetween(least - slack, most + slack);
  }

  @ParameterizedTest
  @CsvSource({"single, 4.3", "split, 3.3"})
  void roundsAMemberToConverge(String payout, double reference) {
    Paper paper = Paper.SINGLE.with(Key.PAYOUT, payout);
    RunStatistics rounds = Convergence.to(lab, paper, paper.steadyState(), 1000, 0.001, 100);
    double rounding = 0.05;
    assertThat(rounds.mean()).isCloseTo(reference, within(rounding + ERRORS * rounds.error()));
  }

  @Test
  void theSteadyStatesAreAPlainDistanceApart() {
    SampledSteadyState split = SampledSteadyState.of(Paper.SPLIT, SAMPLES, 1);
    double rounding = 0.0005;
    assertThat(split.plainDistance(Paper.SINGLE.steadyState()))
        .isCloseTo(0.151, within(rounding + ERRORS * split.error()));
    assertThat(split.agreesWith(Paper.SPLIT.steadyState())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"9, .0002, true", "10, .0068, false"})
  void onlyTheLowerCapGivesMaximumEntropy(int cap, double reference, boolean agrees) {
    SampledSteadyState estimate = CappedRounds.estimate(cap, 2 * SAMPLES, 1);
    double[] theory = CappedRounds.maximumEntropy(cap);
    double rounding = 0.00005;
    assertThat(estimate.plainDistance(theory))
        .isCloseTo(reference, within(rounding + 3 * estimate.error()));
    assertThat(estimate.agreesWith(theory)).isEqualTo(agrees);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BETA_STAR", "BEST_RESPONSE"})
  void strategicShares(Posting posting) {
    List<Played> runs =
        lab.repeat(16, seed -> Played.of(Paper.STRATEGIC, posting, 1_000_000, seed));
    assertShare(runs, Tally::bad, 0.050, 0.0005);
    assertShare(runs, Tally::checked, 0.50, 0.005);
    assertShare(runs, Tally::publishedBad, 0.025, 0.0005);
  }

  private static void assertShare(
      List<Played> runs, ToLongFunction<Tally> count, double reference, double rounding) {
    RunStatistics share =
        RunStatistics.of(
            runs.stream().map(run -> run.shareOfPosts(count.applyAsLong(run.tally()))).toList());
    assertThat(share.mean()).isCloseTo(reference, within(rounding + ERRORS * share.error()));
  }
}
