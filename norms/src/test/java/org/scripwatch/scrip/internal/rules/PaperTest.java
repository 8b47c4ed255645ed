package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scripwatch.scrip.internal.rules.Given.fourErrors;
import static org.scripwatch.scrip.internal.rules.Given.generated;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.scrip.internal.settings.Settings;

/** One test for each claim of Alechina, Halpern, Kash and Logan (2016), at their parameters. */
class PaperTest {
  private static final String STRATEGIC = "setting=strategic bad-rate=";

  @Test
  void withInadvertentViolationsEnforcementIsPerfect() {
    Community community = new Community(generated("")).rounds(50_000, 0.2);
    assertThat(community.bad).isGreaterThan(5000);
    assertThat(community.badPublished).isZero();
    assertThat(community.checked).isEqualTo(community.submitted);
  }

  @Test
  void theMembersAreTheBankSoTheTokensInCirculationStayConstant() {
    Community community = new Community(generated("agents=100"));
    for (int round = 0; round < 5000; round++) {
      community.round(0.2);
      assertThat(community.supply()).isEqualTo(200);
    }
  }

  @Test
  void aPostCostsOneTokenAndAViolationFoundEarnsOneOverB() {
    Community community = new Community(generated("agents=3"), new int[] {7, 0, 9});
    assertThat(community.post(0, true).monitor()).isEqualTo(1);
    assertThat(community.rulebook.balances()).isIn(new int[] {6, 6, 4}, new int[] {1, 6, 9});
  }

  @Test
  void ifNobodyVolunteersEverybodyPostsWithoutMonitoring() {
    Community community = new Community(generated("agents=10"));
    community.willing = member -> false;
    community.rounds(500, 0.2);
    assertThat(community.checked).isZero();
    assertThat(community.badPublished).isPositive().isEqualTo(community.bad);
  }

  @Test
  void theMonitorIsChosenUniformlyAmongTheVolunteers() {
    // Balances do not matter below the threshold, and only one member in five is willing.
    Settings settings = generated("agents=40 threshold=1000 tokens-per-agent=500");
    Community community = new Community(settings);
    community.willing = member -> member % 5 == 0;
    long[] hires = new long[8];
    for (int round = 0; round < 8000; round++) {
      int monitor = community.round(0).monitor();
      assertThat(monitor % 5).isZero();
      hires[monitor / 5]++;
    }
    double[] equal = new double[hires.length];
    Arrays.fill(equal, 1000);
    assertThat(new ChiSquareTest().chiSquareTest(equal, hires)).isGreaterThan(1e-4);
  }

  @Test
  void tokensSettleAtTheDistributionThatMaximisesEntropy() {
    assertSteadyState(generated(""), maximumEntropy(9, 2));
  }

  @Test
  void aFractionalRewardLeavesTheShareOfRoundsUnfundedThatMaximumEntropyPredicts() {
    Community community = new Community(generated("bad-rate=0.3")).rounds(50_000, 0.3);
    community.forgetTally().rounds(200_000, 0.3);
    // A token is 3 units and the cap is 24; one round in ten counts as an independent draw.
    double broke = Arrays.stream(maximumEntropy(24, 6), 0, 3).sum();
    assertThat(broke).isCloseTo(0.347, within(0.0005));
    assertThat(1 - community.submitted / 200_000.0).isCloseTo(broke, fourErrors(broke, 20_000));
  }

  @Test
  void whenManyPayOneTokenEachThereIsAnotherSteadyState() {
    double[] meanField = {
      .42482, .15369, .08578, .07213, .07328, .07882, .05026, .03104, .01935, .01083
    };
    assertSteadyState(generated("payout=split"), meanField);
  }

  @ParameterizedTest
  @ValueSource(strings = {"single", "split"})
  void fromTheMostUnequalStartTheSystemConvergesInAFewRoundsAnAgent(String payout) {
    Settings settings = generated("agents=9000 payout=" + payout);
    int[] extreme = new int[9000];
    Arrays.fill(extreme, 0, 2000, 9);
    double[] steady = new Community(settings).rounds(15 * 9000, 0.2).distribution();
    Community community = new Community(settings, extreme);
    assertThat(squaredDistance(community.distribution(), steady)).isGreaterThan(0.1);
    community.rounds(7 * 9000, 0.2);
    assertThat(squaredDistance(community.distribution(), steady)).isLessThan(0.001);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 2", "0.05, 2", "0.05, 4", "0.01, 2"})
  void strategicViolationsCanBeHeldToAnyBetaStar(double tolerated, int gain) {
    // The floor keeps out the bursts that follow when the estimate strays low by chance.
    double checked = 1 - 1.0 / gain;
    Settings settings =
        generated(STRATEGIC + tolerated + " violation-gain=" + gain + " min-check-rate=" + checked);
    Community community = new Community(settings).bestResponses(40_000);
    double published = tolerated / gain;
    assertThat(community.share(community.bad)).isCloseTo(tolerated, fourErrors(tolerated, 40_000));
    assertThat(community.share(community.checked)).isCloseTo(checked, fourErrors(checked, 40_000));
    assertThat(community.share(community.badPublished))
        .isCloseTo(published, fourErrors(published, 40_000));
  }

  @Test
  void inEquilibriumHalfThePostsAreCheckedAndHalfTheViolationsPublished() {
    Community community = new Community(generated(STRATEGIC + 0.05)).rounds(100_000, 0.05);
    // The announced rate follows the estimate of β, whose relative error rests on the violations.
    assertThat(community.share(community.checked)).isCloseTo(0.5, fourErrors(0.5, community.bad));
    assertThat((double) community.badPublished / community.bad)
        .isCloseTo(0.5, fourErrors(0.5, community.bad));
  }

  @Test
  void moreViolationsThanBetaStarMakeChecksSoLikelyThatABadPostLoses() {
    Community community = new Community(generated(STRATEGIC + 0.05)).rounds(20_000, 0.2);
    double worthOfABadPost = (1 - community.rulebook.checkRate()) * 2;
    // It is β*/β, so the share of bad posts can be read back from it.
    assertThat(0.05 / worthOfABadPost).isCloseTo(0.2, fourErrors(0.2, community.checked));
  }

  @Test
  void withStrategicViolationsEnforcementCannotBePerfect() {
    Community community = new Community(generated(STRATEGIC + 0.05)).cleanPosts(2000);
    double worthOfABadPost = (1 - community.rulebook.checkRate()) * 2;
    assertThat(worthOfABadPost).as("once nobody violates").isGreaterThan(1);
  }

  /** Samples 10 time units apart are all but independent, so each counts as 1,000 draws. */
  private static void assertSteadyState(Settings settings, double[] expected) {
    Community community = new Community(settings).rounds(20_000, 0.2);
    int samples = 40;
    double[] mean = new double[expected.length];
    for (int sample = 0; sample < samples; sample++) {
      double[] shares = community.rounds(10_000, 0.2).distribution();
      Arrays.setAll(mean, m -> mean[m] + shares[m] / samples);
    }
    for (int m = 0; m < mean.length; m++) {
      assertThat(mean[m])
          .as("share with %d tokens", m)
          .isCloseTo(expected[m], fourErrors(expected[m], samples * 1000));
    }
  }

  /** p(m) ∝ λ^m on 0..cap, with λ found by bisection to give the mean. */
  private static double[] maximumEntropy(int cap, double mean) {
    double[] shares = new double[cap + 1];
    double low = 0;
    double high = 1;
    while (high - low > 1e-12) {
      double lambda = (low + high) / 2;
      Arrays.setAll(
          shares, m -> Math.pow(lambda, m) * (1 - lambda) / (1 - Math.pow(lambda, cap + 1)));
      if (IntStream.rangeClosed(0, cap).mapToDouble(m -> m * shares[m]).sum() < mean) {
        low = lambda;
      } else {
        high = lambda;
      }
    }
    return shares;
  }

  private static double squaredDistance(double[] p, double[] q) {
    return IntStream.range(0, p.length).mapToDouble(m -> Math.pow(p[m] - q[m], 2)).sum();
  }
}
