package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.bank.internal.faults.FaultSimulationTest.ADVICE;
import static org.scripwatch.bank.internal.faults.FaultSimulationTest.FEW;
import static org.scripwatch.bank.internal.faults.FaultSimulationTest.failures;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The seeds that follow those of {@link FaultSimulationTest}. No seed is played twice. */
class FaultSimulationIT {
  private static final long SOME = 60;

  @Test
  void everyPromiseHoldsUnderMoreSeeds() {
    assertThat(failures(FEW + 1, SOME)).as(ADVICE).isEmpty();
  }

  @Test
  @Tag("long")
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void everyPromiseHoldsUnderHundredsOfFurtherSeeds() {
    assertThat(failures(SOME + 1, 250)).as(ADVICE).isEmpty();
  }

  @Test
  void aCensoringLeaderIsDeposedByBankersWhoSuspectItAtDifferentTimes() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 454)).isEmpty();
  }

  @Test
  void anOutageCountsThoughVotesFromBeforeItMoveTheTime() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 1281)).isEmpty();
  }

  @Test
  void aLateAnswerIsUndecidedIfItsQuestionArrivedInAGap() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 564)).isEmpty();
    assertThat(FaultScenario.failureOf(new FaultScenario(), 1328)).isEmpty();
  }

  @Test
  void erasingAnOrderDoesNotFreeItsDebtor() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 309)).isEmpty();
  }

  @Test
  void anErasedVerdictReplaysOnASnapshotThatStillHasItsText() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 663)).isEmpty();
  }

  @Test
  void aBackupFromBeforeTheFirstOutboxAccusesNobody() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 5956)).isEmpty();
  }

  @Test
  void twoErasuresInARowDoNotCutALaggingBankerOff() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 17187)).isEmpty();
  }

  @Test
  void aSeedRepeatsExactly() {
    for (long seed : new long[] {1, 2, 4}) {
      assertThat(new FaultScenario().apply(seed)).isEqualTo(new FaultScenario().apply(seed));
    }
  }
}
