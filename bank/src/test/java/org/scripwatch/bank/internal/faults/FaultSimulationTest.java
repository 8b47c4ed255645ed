package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the bank through seeded faults. For a long run, or with {@code -Dfaults.first=SEED
 * -Dfaults.seeds=1} to repeat a failure:
 *
 * <pre>mvn -Dquick -pl agents -am test -Dtest=FaultSimulationTest -Dfaults.seeds=10000</pre>
 */
class FaultSimulationTest {
  private static final long FIRST = Long.getLong("faults.first", 1);
  private static final long SEEDS = Long.getLong("faults.seeds", 120);

  @Test
  @Timeout(value = 6, unit = TimeUnit.HOURS)
  void everyPromiseHoldsUnderEverySeed(@TempDir Path folder) throws Exception {
    LongFunction<?> scenario = new PatchedProduct(folder).copyOf(FaultScenario.class);
    List<String> failures =
        LongStream.range(FIRST, FIRST + SEEDS)
            .parallel()
            .boxed()
            .flatMap(seed -> FaultScenario.failureOf(scenario, seed).stream())
            .toList();

    assertThat(failures).as("repeat one with -Dfaults.first=SEED -Dfaults.seeds=1").isEmpty();
  }

  @Test
  void aCensoringLeaderIsDeposedByBankersWhoSuspectItAtDifferentTimes() {
    assertThat(FaultScenario.failureOf(new FaultScenario(), 454)).isEmpty();
  }

  @Test
  void aSeedRepeatsExactly() {
    for (long seed = 1; seed <= 2; seed++) {
      assertThat(new FaultScenario().apply(seed)).isEqualTo(new FaultScenario().apply(seed));
    }
  }
}
