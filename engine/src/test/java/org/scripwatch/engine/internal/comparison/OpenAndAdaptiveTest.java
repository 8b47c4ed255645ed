package org.scripwatch.engine.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.Estimate;
import org.scripwatch.engine.Simulation;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Habit;
import org.scripwatch.engine.internal.arena.Plays;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** What follows when members choose for themselves. */
class OpenAndAdaptiveTest {
  private static final String ADAPTING = " rounds=1200000 warm-up=900000";

  private static Comparison.Result runs(String settings) {
    return Comparison.Result.play(Plays.contest(settings), LongStream.range(0, 4));
  }

  private static double mean(Score score, String settings) {
    return runs(settings).get(score).mean();
  }

  /** The references are from an independent model. */
  @ParameterizedTest
  @CsvSource({"mechanism=dues, 0.7503", "mechanism=fee setting=strategic check-share=0.55, 0.9725"})
  void thePlainRivalsSurviveTheOpenCondition(String settings, double reference) {
    Interval welfare = runs(settings + " condition=open agents=1000").get(Score.WELFARE_PER_ROUND);
    assertThat(welfare.high() - welfare.mean()).isLessThan(0.003);
    assertThat(welfare.mean())
        .isCloseTo(reference, within(0.00005 + 2 * (welfare.high() - welfare.mean())));
  }

  @Test
  void duesFailOnceTheyAreWorthFleeing() {
    assertThat(mean(Score.PUBLISHED_BAD_SHARE, "mechanism=dues condition=open fine=0.9"))
        .isGreaterThan(0.19);
    assertThat(
            mean(Score.PUBLISHED_BAD_SHARE, "mechanism=dues condition=open fine=0.9 name-cost=0.2"))
        .isLessThan(0.001);
  }

  @Test
  void verifyingEvidenceCostsACheckForEachViolation() {
    String design =
        "agents=1000 most-names=1 payout=split tokens-per-agent=5.03 threshold=3 condition=";
    Interval welfare = runs(design + "open").get(Score.WELFARE_PER_ROUND);
    assertThat(welfare.mean())
        .isCloseTo(0.737, within(0.0005 + 2 * (welfare.high() - welfare.mean())));
    assertThat(
            mean(Score.CHECKS_PER_ROUND, design + "open")
                / mean(Score.CHECKS_PER_ROUND, design + "closed"))
        .isCloseTo(1.2, within(0.005));
  }

  /**
   * The paper's second theorem: monitors who would find nothing do not read, so some posts must be
   * bad.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "mechanism=bond",
        "mechanism=scrip payout=split bad-rate=1/20 tokens-per-agent=15 threshold=30"
      })
  void selfishMonitorsNeedViolations(String settings) {
    assertThat(
            runs(settings + " setting=strategic condition=open most-names=1")
                .get(Score.PUBLISHED_BAD_SHARE)
                .low())
        .isPositive();
  }

  @Test
  void membersHoldSeveralNamesOnlyWhereThatPays() {
    String scrip = "condition=open agents=1000 payout=split tokens-per-agent=9 threshold=10";
    assertThat(Plays.contest(scrip).nameHolders()).isPositive();
    assertThat(Plays.contest(scrip + " name-cost=100").nameHolders()).isZero();
    assertThat(Plays.contest("condition=open mechanism=dues").nameHolders()).isZero();
    assertThat(runs(scrip + " most-names=1").over(runs(scrip), Score.WELFARE_PER_ROUND).low())
        .isPositive();
  }

  @Test
  void whatTheTheoryCannotAnswerIsWarnedOf() {
    assertThat(
            runs("condition=open agents=1000 payout=split tokens-per-agent=5.03 threshold=3 monitor-cost=0.055 rounds=100")
                .warnings())
        .anyMatch(warning -> warning.contains("do not settle"));
    assertThat(runs("mechanism=bond monitor-cost=50 rounds=100").warnings())
        .anyMatch(warning -> warning.contains("no equilibrium"));
    assertThat(runs("condition=open payout=split rounds=100").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scrip-tuned", "scrip-poorest", "scrip-panel"})
  void everyTunedDesignIsOneThatRunAccepts(String mechanism) {
    Contest contest = Plays.contest("mechanism=" + mechanism);
    assertThat(contest.mechanism().combinations(contest.settings().toMap(), Map.of()))
        .isNotEmpty()
        .allSatisfy(
            design -> {
              Scenario real =
                  Scenario.of(
                      Map.of(
                          "agents",
                          "200",
                          "tokens-per-agent",
                          "" + design.get("tokens-per-agent"),
                          "threshold",
                          "" + design.get("threshold").intValue()));
              assertThat(design.get("tokens-per-agent"))
                  .isLessThan(Settings.readModel(real, warning -> {}).supplyLimit());
            });
  }

  @Test
  void adaptingMembersStopReadingForNothingAndLearnToFlee() {
    assertThat(
            mean(
                Score.PUBLISHED_BAD_SHARE,
                "mechanism=ostracism ban-length=0 monitor-cost=0.2 condition=adaptive" + ADAPTING))
        .isGreaterThan(0.15);
    assertThat(runs("mechanism=fines condition=adaptive" + ADAPTING).habits().get(Habit.FLEES))
        .isGreaterThan(0.9);
    assertThat(
            runs("mechanism=fines name-cost=20 condition=adaptive" + ADAPTING)
                .habits()
                .get(Habit.FLEES))
        .isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"0.05, true", "0.9, false"})
  void adaptingMembersKeepMonitoringWhereTheTheorySaysThatItPays(double cost, boolean pays) {
    String scrip =
        "condition=adaptive most-names=1 payout=split tokens-per-agent=5 threshold=10 monitor-cost="
            + cost
            + ADAPTING;
    assertThat(Prediction.of(Plays.contest(scrip).settings()).equilibrium()).isEqualTo(pays);
    assertThat(mean(Score.CHECKS_PER_ROUND, scrip) > 0.5).isEqualTo(pays);
  }

  @Test
  void conditionsCombine() {
    assertThat(Plays.contest("condition=churn+open+churn").condition().word())
        .isEqualTo("open+churn");
    // Newcomers sit out a turn, and members do not read for nothing.
    assertThat(mean(Score.BLOCKED_SHARE, "mechanism=dues condition=open+churn"))
        .isCloseTo(0.02 / 1.02, within(Plays.tolerance(0.02)));
    assertThat(mean(Score.CHECKS_PER_ROUND, "mechanism=ostracism condition=open+churn")).isZero();
  }

  /**
   * 50 free riders with five names each and 50 with one, under the design that is best among
   * conforming members.
   */
  @Test
  void freeRidersWithSeveralNamesHalveTheWelfare() {
    Estimate welfare =
        Simulation.of(
                Map.of(
                    "agents",
                    "1000",
                    "rounds",
                    "400000",
                    "repetitions",
                    "6",
                    "seed",
                    "1",
                    "payout",
                    "split",
                    "tokens-per-agent",
                    "5.03",
                    "threshold",
                    "3",
                    "types",
                    "[{name: one, share: 0.05, monitoring: free-rider}, {name: five, share: 0.25, monitoring: free-rider, names: 5}, {name: others}]"))
            .run(1)
            .welfarePerRound();
    assertThat(welfare.high() - welfare.mean()).isLessThan(0.015);
    assertThat(welfare.mean())
        .isCloseTo(0.348, within(0.0005 + 2 * (welfare.high() - welfare.mean())));
  }

  @ParameterizedTest
  @CsvSource({"9.73, 0, true", "9.73, 1, false", "5, 1, true"})
  void membersWhoAllStartLazyFindTheEquilibriumOnlyWithALeanSupply(
      double tokens, double lazy, boolean finds) {
    String scrip =
        "condition=adaptive+lazy most-names=1 payout=split threshold=10 agents=500 rounds=2500000 warm-up=2000000 tokens-per-agent=%s cheat-share=%s"
            .formatted(tokens, lazy);
    assertThat(mean(Score.PUBLISHED_BAD_SHARE, scrip) < 0.05).isEqualTo(finds);
  }
}
