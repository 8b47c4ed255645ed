package org.scripwatch.engine.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scripwatch.engine.internal.theory.Given.settings;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.engine.internal.kernel.fast.CountingKernel;
import org.scripwatch.engine.internal.kernel.fast.MixedKernel;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/**
 * The engine starts with equal balances, and so owes nothing to the theory. A figure must lie
 * within five standard errors of its batch means, plus the share of the community that the theory
 * ignores: one member, or the deviators.
 */
class EngineAgreementTest {
  private static final int MEMBERS = 10_000;
  private static final int DEVIATORS = 50;
  private static final int BATCHES = 30;
  private static final int TIME_UNITS = 40;
  private static final long BATCH = (long) TIME_UNITS * MEMBERS;
  private static final long WARM_UP = 5 * BATCH;
  private static final long SEED = 1;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bad-rate=0.3",
        "bad-rate=0.3 payout=split",
        "threshold=1 tokens-per-agent=0.7 payout=split",
        "tokens-per-agent=6 payout=split",
        "detection-rate=3/4 spot-check-rate=0.3 payout=split threshold=3",
        "setting=strategic bad-rate=0.1 tokens-per-agent=4 threshold=7",
        "setting=strategic bad-rate=1/4 detection-rate=4/5 violation-gain=3 payout=split"
      })
  void steadyStateAndWelfare(String given) {
    Settings settings = settings(given + " agents=" + MEMBERS);
    assertSteady(
        settings,
        new CountingKernel(Model.closed(settings), Starts.equal(settings), SEED),
        TIME_UNITS);
  }

  /** A round costs 14 checks, so the community is smaller and the batches shorter. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "payout=single",
        "payout=split",
        "payout=split tokens-per-agent=8 threshold=10",
        "payout=split bad-rate=0.3 detection-rate=2/3 spot-check-rate=0.3"
      })
  void conversationsOfFourteenChecks(String given) {
    Settings settings = settings(given + " checks-per-fee=14 agents=" + MEMBERS / 5);
    assertSteady(
        settings,
        new MixedKernel(Model.closed(settings), Starts.equal(settings), SEED),
        TIME_UNITS / 4);
  }

  private static void assertSteady(Settings settings, Kernel kernel, int timeUnits) {
    double[] predicted = SteadyState.of(settings);
    int members = settings.agents();
    long rounds = (long) timeUnits * members;
    kernel.play(5 * rounds);
    List<SummaryStatistics> shares =
        Stream.generate(SummaryStatistics::new).limit(predicted.length).toList();
    SummaryStatistics welfare = new SummaryStatistics();
    for (int batch = 0; batch < BATCHES; batch++) {
      Tally before = kernel.tally();
      double[] held = new double[predicted.length];
      for (int unit = 0; unit < timeUnits; unit++) {
        kernel.play(members);
        int[] holders = kernel.holders();
        for (int m = 0; m < held.length; m++) {
          held[m] += holders[m];
        }
      }
      for (int m = 0; m < held.length; m++) {
        shares.get(m).addValue(held[m] / rounds);
      }
      welfare.addValue(Welfare.measured(settings, kernel.tally().since(before)) / rounds);
    }
    for (int m = 0; m < predicted.length; m++) {
      assertAgrees(shares.get(m), predicted[m], 1.0 / members);
    }
    assertAgrees(welfare, Welfare.perRound(settings, predicted), 1.0 / members);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "payout=single, 1",
    "payout=single, 0",
    "payout=split, 1",
    "payout=split, 0",
    "bad-rate=0.3 payout=split, 4",
    "checks-per-fee=3 payout=split, 2",
    "setting=strategic bad-rate=0.3 detection-rate=2/3 spot-check-rate=0.2, 1"
  })
  void deviatorsEarnWhatIsPredicted(String given, int volunteersBelow) {
    Settings settings = settings(given + " monitor-cost=0.1 agents=" + MEMBERS);
    BitSet plan = new BitSet();
    plan.set(0, volunteersBelow);
    assertAgrees(
        utility(settings, DEVIATORS, plan),
        new Incentives(settings).longRunUtility(Preferences.typical(settings), plan),
        (double) DEVIATORS / MEMBERS);
  }

  @ParameterizedTest
  @CsvSource({
    "single, 5, .4799", "single, 1, .5018", "single, 0, .4775",
    "split, 5, .4026", "split, 1, .3441", "split, 0, .2326"
  })
  void twentyDeviatorsEarnTheReferenceValues(String payout, int volunteersBelow, double expected) {
    BitSet plan = new BitSet();
    plan.set(0, volunteersBelow);
    Settings settings = settings("payout=" + payout + " monitor-cost=0.1 agents=" + MEMBERS);
    assertAgrees(utility(settings, 20, plan), expected, 20.0 / MEMBERS);
  }

  /** A deviator's utility in a time unit, batch by batch. */
  private static SummaryStatistics utility(Settings settings, int deviators, BitSet plan) {
    String list = "[{name: deviators, share: %s/%s}, {name: others}]".formatted(deviators, MEMBERS);
    List<MemberType> types = Types.read(Scenario.empty().with(Key.TYPES, list), settings);
    List<Policy> policies =
        List.of(
            Policy.of(types.get(0), settings).volunteeringAt(plan),
            Policy.of(types.get(1), settings));
    Kernel kernel =
        new MixedKernel(
            new Model(settings, Posting.BETA_STAR, 0, 0, policies), Starts.equal(settings), SEED);
    kernel.play(WARM_UP);
    SummaryStatistics utility = new SummaryStatistics();
    for (int batch = 0; batch < BATCHES; batch++) {
      TypeTally before = kernel.byType().get(0);
      kernel.play(BATCH);
      TypeTally earned = kernel.byType().get(0).since(before);
      utility.addValue(earned.utility(settings, types.get(0)) / earned.time());
    }
    return utility;
  }

  private static void assertAgrees(SummaryStatistics batches, double predicted, double ignored) {
    double error = batches.getStandardDeviation() / Math.sqrt(BATCHES);
    assertThat(batches.getMean()).isCloseTo(predicted, within(5 * error + ignored));
  }
}
