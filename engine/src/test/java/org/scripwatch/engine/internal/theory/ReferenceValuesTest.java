package org.scripwatch.engine.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scripwatch.engine.internal.theory.Given.settings;

import java.util.BitSet;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.scrip.internal.settings.Settings;

/** Figures from an independent model and from the paper, each to half of its last digit. */
class ReferenceValuesTest {
  private static final double[] SINGLE = {
    .31440, .21810, .15130, .10496, .07281, .05051, .03504, .02431, .01686, .01170
  };
  private static final double[] SPLIT = {
    .42482, .15369, .08578, .07213, .07328, .07882, .05026, .03104, .01935, .01083
  };

  @Test
  void steadyStates() {
    double[] single = SteadyState.of(settings(""));
    double[] split = SteadyState.of(settings("payout=split"));
    assertThat(single).containsExactly(SINGLE, within(5e-6));
    assertThat(split).containsExactly(SPLIT, within(5e-6));
    assertThat(MathArrays.distance(single, split)).isCloseTo(.151, within(5e-4));
  }

  @Test
  void aFractionalReward() {
    Prediction prediction = Prediction.of(settings("bad-rate=0.3"));
    assertThat(prediction.distribution()).hasSize(25);
    assertThat(prediction.distribution().get(0)).isCloseTo(.1316, within(5e-5));
    assertThat(1 - prediction.shares().funded()).isCloseTo(.347, within(5e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "single, 0.9, .01573", "single, 0.99, .02084", "single, 0.999, .02144",
    "split, 0.9, .20500", "split, 0.99, .33117", "split, 0.999, .34847"
  })
  void largestBearableCost(String payout, String discount, double expected) {
    assertThat(
            Prediction.of(settings("payout=" + payout + " discount=" + discount)).maxMonitorCost())
        .isCloseTo(expected, within(5e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "single; 0.05; [0, 1]; .00505", "single; 0.1; [0]; .02235",
        "split; 0.05; [0, 1, 2, 3, 4]; 0", "split; 0.1; [0, 1, 2, 3, 4]; 0"
      })
  void bestResponseAndRegret(String payout, String cost, String volunteersAt, double regret) {
    Prediction prediction = Prediction.of(settings("payout=" + payout + " monitor-cost=" + cost));
    assertThat(prediction.volunteersAt()).hasToString(volunteersAt);
    assertThat(prediction.response().regret()).isCloseTo(regret, within(5e-6));
    assertThat(prediction.equilibrium()).isEqualTo(regret == 0);
  }

  @ParameterizedTest
  @CsvSource({
    "single, 5, .4799", "single, 1, .5018", "single, 0, .4775",
    "split, 5, .4026", "split, 1, .3441", "split, 0, .2326"
  })
  void longRunUtility(String payout, int volunteersBelow, double expected) {
    Settings settings = settings("monitor-cost=0.1 payout=" + payout);
    BitSet plan = new BitSet();
    plan.set(0, volunteersBelow);
    assertThat(new Incentives(settings).longRunUtility(Preferences.typical(settings), plan))
        .isCloseTo(expected, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "single, 2, 5, .3144, .0011",
    "split, 2, 5, .4904, .7318",
    "split, 8, 10, .0619, .6119"
  })
  void conversationsOfFourteenChecks(
      String payout, int tokens, int threshold, double broke, double bearable) {
    Prediction prediction =
        Prediction.of(
            settings(
                "checks-per-fee=14 payout=%s tokens-per-agent=%s threshold=%s"
                    .formatted(payout, tokens, threshold)));
    assertThat(prediction.distribution().get(0)).isCloseTo(broke, within(5e-5));
    assertThat(prediction.maxMonitorCost()).isCloseTo(bearable, within(5e-5));
  }

  @Test
  void strategicShares() {
    RoundEffects traffic = RoundEffects.of(settings("setting=strategic bad-rate=0.05"));
    assertThat(traffic.checks()).isCloseTo(.5, within(1e-12));
    assertThat(.05 - traffic.rewards()).isCloseTo(.025, within(1e-12));
    assertThat(traffic.utility()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "'', .75, -1, 1.25, .75",
    "detection-rate=1/2, -.15, -1, 1.5, -.15",
    "checks-per-fee=14, 10.5, -14, 1.25, 10.5",
    "checks-per-fee=4 detection-rate=1/2, -.6, -4, 1.5, -.6",
    "setting=strategic bad-rate=0.05, .975, -8, 1.025, .725",
    "setting=strategic violation-gain=4, .9625, -6, 3.0375, .4625"
  })
  void closedForms(String given, double with, double without, double breakEven, double perPost) {
    Settings settings = settings(given);
    assertThat(Welfare.withMonitoring(settings)).isCloseTo(with, within(1e-12));
    assertThat(Welfare.withoutMonitoring(settings)).isCloseTo(without, within(1e-12));
    assertThat(Welfare.paperBreakEvenCost(settings)).isCloseTo(breakEven, within(1e-12));
    assertThat(Welfare.perFundedRound(settings)).isCloseTo(perPost, within(1e-12));
    Settings even = settings(given + " violation-cost=" + Welfare.fullBreakEvenCost(settings));
    assertThat(Welfare.perFundedRound(even))
        .isCloseTo(Welfare.withoutMonitoring(even), within(1e-12));
  }

  @Test
  void measuredWelfareCountsUncheckedViolations() {
    Tally tally = new Tally(1200, 200, 50, 500, 500, 25, 0, 0, 0, 0);
    assertThat(Welfare.measured(settings("setting=strategic bad-rate=0.05"), tally))
        .isCloseTo(950 + 25 * 2 - 25 * 10 - 500 * .05, within(1e-9));
  }
}
