package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Runs the bank through the first seeded faults; {@link FaultSimulationIT} goes on from there. For
 * a long run, or with {@code -Dfaults.first=SEED -Dfaults.seeds=1} to repeat a failure:
 *
 * <pre>mvn -Dquick -pl bank -am test -Dtest=FaultSimulationTest -Dfaults.seeds=10000</pre>
 */
class FaultSimulationTest {
  /** As many as the fast tests have time for. */
  static final long FEW = 5;

  static final String ADVICE =
      "repeat one with -Dtest=FaultSimulationTest -Dfaults.first=SEED -Dfaults.seeds=1";

  private static final long FIRST = Long.getLong("faults.first", 1);
  private static final long SEEDS = Long.getLong("faults.seeds", FEW);

  @Test
  @Timeout(value = 6, unit = TimeUnit.HOURS)
  void everyPromiseHoldsUnderEverySeed() {
    assertThat(failures(FIRST, FIRST + SEEDS - 1)).as(ADVICE).isEmpty();
  }

  /** What went wrong under the seeds from the first to the last. */
  static List<String> failures(long first, long last) {
    LongFunction<?> scenario = new FaultScenario();
    AtomicLong played = new AtomicLong();
    return LongStream.rangeClosed(first, last)
        .parallel()
        .boxed()
        .flatMap(
            seed -> {
              var failure = FaultScenario.failureOf(scenario, seed);
              long count = played.incrementAndGet();
              if (count % 1000 == 0) {
                System.out.println(count + " seeds played");
              }
              return failure.stream();
            })
        .toList();
  }
}
