package org.scripwatch.launch.internal.research.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.scrip.internal.settings.Key;

/** A verdict follows from the measurements, whichever way they go. */
class VerdictTest {
  private static final int ROUNDS = 2_000_000;

  @ParameterizedTest
  @CsvSource({"0.00002, HOLDS", "0.006, HOLDS_AS_READ", "0.008, FAILS"})
  void aBoundOnTheDistance(double squared, Verdict verdict) {
    RunStatistics largest = RunStatistics.of(List.of(0.9 * squared, squared, 1.1 * squared));
    assertThat(SimulationClaims.bound("", "", "", 0.005, largest).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0.000025, HOLDS", "0.005, HOLDS_AS_READ", "0.05, FAILS"})
  void theTwoDistancesAreOneMatter(double squared, Verdict verdict) {
    assertThat(
            SimulationClaims.distance(RunStatistics.of(List.of(squared, squared)), 0.151).verdict())
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0.150, HOLDS", "0.148, FAILS", "0.156, FAILS"})
  void theGapBetweenPayouts(double plain, Verdict verdict) {
    assertThat(SimulationClaims.gap(plain).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"1, HOLDS", "0.8, FAILS"})
  void enforcementIsPerfectOnlyIfMonitorsAre(String detectionRate, Verdict verdict) {
    Paper paper = Paper.SINGLE.with(Key.DETECTION_RATE, detectionRate);
    Played run = Played.of(paper, Posting.BETA_STAR, ROUNDS, 1);
    assertThat(MechanismClaims.perfectEnforcement(run).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"BETA_STAR, HOLDS", "HONEST, FAILS"})
  void violationsAreAtTheToleratedRateOnlyIfPostersMakeThem(Posting posting, Verdict verdict) {
    Played run = Played.of(Paper.STRATEGIC, posting, ROUNDS, 1);
    assertThat(MechanismClaims.tolerated(run).verdict()).isEqualTo(verdict);
  }

  /** Of 100 posts 20 are bad. At α = 0.05 they are worth 75, and break even at C = 25/20. */
  @ParameterizedTest
  @CsvSource({"0, 100, HOLDS", "1, 100, HOLDS", "40, 100, FAILS", "0, 200, FAILS"})
  void theWelfareFormulaNeedsNearlyEveryRoundFunded(long unfunded, long checks, Verdict verdict) {
    var tally = new Tally(100 + unfunded, unfunded, 20, 100, checks, 20, 0, 0, 0, 0);
    assertThat(WelfareClaims.inadvertent(new Played(Paper.SINGLE.settings(), tally)).verdict())
        .isEqualTo(verdict);
  }

  @Test
  void postersComeBackOnlyWithAFloor() {
    CleanStart without = CleanStart.play(0, ROUNDS, 1);
    CleanStart with = CleanStart.play(0.05, ROUNDS, 1);
    assertThat(without.settled()).isEqualTo(1);
    assertThat(MechanismClaims.floor(without, with).verdict()).isEqualTo(Verdict.HOLDS_AS_READ);
    assertThat(MechanismClaims.floor(without, without).verdict()).isEqualTo(Verdict.FAILS);
    assertThat(MechanismClaims.floor(with, with).verdict()).isEqualTo(Verdict.HOLDS);
  }
}
