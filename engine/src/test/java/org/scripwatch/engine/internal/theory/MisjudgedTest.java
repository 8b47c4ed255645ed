package org.scripwatch.engine.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.accounts.SteppedCommunity;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Designs whose cost of a check, or rate of violations, turns out otherwise. */
class MisjudgedTest {
  private static Settings split(String tokens, String threshold, String cost) {
    return Settings.readModel(
        Scenario.of(
            Map.of(
                "agents",
                "1000",
                "payout",
                "split",
                "tokens-per-agent",
                tokens,
                "threshold",
                threshold,
                "monitor-cost",
                cost)),
        warning -> {});
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.5, true"})
  void onlyADesignWithAMarginSurvivesADearerCheck(double margin, boolean survives) {
    Settings chosen = Optimum.of(split("2", "5", "0.05"), margin).best().settings();
    assertThat(
            Prediction.of(split("" + chosen.tokensPerAgent(), "" + chosen.threshold(), "0.075"))
                .equilibrium())
        .isEqualTo(survives);
  }

  @Test
  void atTheAssumedRateNothingChanges() {
    Settings settings = split("9", "10", "0.05");
    ActualRate same = ActualRate.of(settings, 0.2);
    assertThat(same.maxMonitorCost()).isEqualTo(Prediction.of(settings).maxMonitorCost());
    assertThat(same.welfarePerRound())
        .isCloseTo(Prediction.of(settings).welfarePerRound(), within(1e-12));
    // A check costs 0.05, and each violation that it stops saves 10 and loses the post.
    assertThat(same.breakEvenRate()).isCloseTo(0.05 / 9, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.15, true, true", "0.02, false, true", "0.002, false, false"})
  void rarerViolationsEndTheWishToMonitorAndThenTheReason(
      double rate, boolean members, boolean community) {
    ActualRate actual = ActualRate.of(split("9", "10", "0.05"), rate);
    assertThat(actual.equilibrium()).isEqualTo(members).isEqualTo(actual.monitoringPays());
    assertThat(actual.welfarePerRound() > actual.withoutMonitoring()).isEqualTo(community);
  }

  @Test
  void theSteadyStateAtAnotherRateIsThatOfPlayedRounds() {
    Settings settings = split("3", "10", "0.05");
    Interval unfunded =
        Interval.ofRatio(
            LongStream.range(0, 6).mapToObj(seed -> unfundedShare(settings, 0.02, seed)).toList(),
            share -> share,
            share -> 1);
    double reach = 2 * (unfunded.high() - unfunded.mean());
    assertThat(ActualRate.of(settings, 0.02).unfundedShare())
        .isCloseTo(unfunded.mean(), within(reach));
    assertThat(ActualRate.of(settings, 0.2).unfundedShare())
        .isNotCloseTo(unfunded.mean(), within(reach));
  }

  private static double unfundedShare(Settings settings, double badRate, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SteppedCommunity community =
        new SteppedCommunity(
            settings,
            MonitorChoice.PLAIN,
            Policy.everybody(Model.closed(settings)),
            Starts.steady(settings),
            seed,
            monitor -> random.nextDouble() < badRate);
    long unfunded = 0;
    for (int round = -200_000; round < 400_000; round++) {
      int poster = random.nextInt(settings.agents());
      if (community.canPost(poster)) {
        community.publishes(poster, 0);
      } else if (round >= 0) {
        unfunded++;
      }
    }
    return unfunded / 400_000.0;
  }
}
