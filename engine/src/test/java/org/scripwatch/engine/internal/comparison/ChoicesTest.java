package org.scripwatch.engine.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.Simulation;
import org.scripwatch.engine.SimulationResult;
import org.scripwatch.engine.internal.arena.Circumstances;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Environment;
import org.scripwatch.engine.internal.arena.Plays;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.arena.Treasury;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.theory.Prediction;

/** Outcomes follow from what really happens, and from what pays. */
class ChoicesTest {
  @ParameterizedTest
  @ValueSource(strings = {"agents=200", "types=[{name:_all,_posting:_best-response}]"})
  void postersAreNotDeterredByChecksThatNeverHappen(String population) {
    Map<String, String> settings =
        Plays.settings(
            "setting=strategic bad-rate=1/20 tokens-per-agent=5 threshold=5 start=equal posting=best-response seed=1 rounds=5000 "
                + population);
    settings.replaceAll((key, value) -> value.replace('_', ' '));
    SimulationResult frozen = Simulation.of(settings).run(1);
    assertThat(frozen.checkedShare().mean()).isZero();
    assertThat(frozen.badShare().mean()).isEqualTo(1);
  }

  @Test
  void norInTheArena() {
    Map<String, Double> frozen =
        Plays.contest("setting=strategic bad-rate=1/20 tokens-per-agent=24 threshold=5").play(1);
    assertThat(frozen).containsEntry("checksPerRound", 0.0).containsEntry("publishedBadShare", 1.0);
  }

  /**
   * A fifth of the posters cheat, a fifth of their neighbours cover for them, and a fifth of those
   * posts are bad.
   */
  @Test
  void colludersMeetUnderOstracism() {
    Interval bad =
        Comparison.Result.play(
                Plays.contest("mechanism=ostracism condition=collusion ban-length=0"),
                LongStream.range(0, 10))
            .get(Score.PUBLISHED_BAD_SHARE);
    assertThat(bad.mean())
        .isCloseTo(0.2 * (39.0 / 199) * 0.2, within(2 * (bad.high() - bad.mean())))
        .isGreaterThan(0.004);
  }

  @Test
  void aLargeSupplyStartsSettledAndAnEqualStartIsWarnedOf() {
    String study =
        "agents=1000 setting=strategic bad-rate=1/20 payout=split tokens-per-agent=32.96 threshold=33";
    Contest contest = Plays.contest(study);
    Interval blocked =
        Comparison.Result.play(contest, LongStream.range(0, 10)).get(Score.BLOCKED_SHARE);
    assertThat(1 - Prediction.of(contest.settings()).shares().funded())
        .isCloseTo(blocked.mean(), within(2 * (blocked.high() - blocked.mean())));
    Map<String, String> slow =
        Plays.settings(
            "agents=1000 tokens-per-agent=9 threshold=50 rounds=40000 repetitions=10 seed=1");
    assertThat(Simulation.of(slow).run(1).warnings()).isEmpty();
    slow.put("start", "equal");
    assertThat(Simulation.of(slow).run(1).warnings())
        .singleElement()
        .asString()
        .contains("not settled");
  }

  @ParameterizedTest
  @ValueSource(strings = {"central", "fines", "enforcers", "reputation", "federation"})
  void anOrganisationWithoutABudgetSpendsOnlyItsFines(String mechanism) {
    for (String setting : List.of("inadvertent", "strategic")) {
      Map<String, Double> run =
          Plays.contest(
                  "condition=no-budget warm-up=0 mechanism=%s setting=%s"
                      .formatted(mechanism, setting))
              .play(1);
      assertThat(run.get("organisationCost"))
          .isLessThanOrEqualTo(run.get("finesPerRound") + Treasury.RESERVE * 0.05 / 40_000 + 1e-12);
    }
  }

  /** Fines that deter everybody would pay for nothing, so a few violations remain. */
  @Test
  void finesPayForTheirChecksUntilViolatorsCanLeave() {
    assertThat(
            Plays.score(
                Score.PUBLISHED_BAD_SHARE,
                "mechanism=fines setting=strategic check-share=0.1 condition=no-budget"))
        .isStrictlyBetween(0.0, 0.02);
    assertThat(
            Plays.score(
                Score.PUBLISHED_BAD_SHARE,
                "mechanism=fines setting=strategic check-share=0.1 condition=open"))
        .isGreaterThan(0.99);
  }

  @ParameterizedTest
  @CsvSource({
    "ostracism, false",
    "ostracism monitor-cost=0, true",
    "market threshold=5, false",
    "scrip payout=split, true",
    "scrip payout=split monitor-cost=5, false",
    "bond tokens-per-agent=9 threshold=15, true",
    "bond tokens-per-agent=9 threshold=15 monitor-cost=5, false"
  })
  void aSelfishMemberReadsOnlyIfThatPays(String settings, boolean reads) {
    assertThat(Plays.score(Score.CHECKS_PER_ROUND, "condition=open mechanism=" + settings) > 0)
        .isEqualTo(reads);
  }

  @ParameterizedTest
  @CsvSource({"0.5, false", "2, true"})
  void aSelfishMemberPaysAFineOnlyIfItsNameIsWorthMore(double worth, boolean pays) {
    Mechanism fining =
        new Mechanism() {
          @Override
          public String name() {
            return "fining";
          }

          @Override
          public String description() {
            return "Fines every poster 1.";
          }

          @Override
          public Regime start(Arena arena) {
            return new Regime() {
              @Override
              public double badChance(int poster) {
                return 0;
              }

              @Override
              public boolean publishes(int poster) {
                arena.fine(poster, 1);
                return true;
              }

              @Override
              public double costOfNewName(int member) {
                return worth;
              }
            };
          }
        };
    assertThat(Plays.contest("rounds=100").of(fining, Circumstances.of(Environment.OPEN)).play(1))
        .containsEntry("finesPerRound", pays ? 1.0 : 0.0);
  }
}
