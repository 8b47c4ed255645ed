package org.scripwatch.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.fast.CountingKernel;

class MasonCommunityTest {
  private static final int MEMBERS = 200;
  private static final int ROUNDS = 2000;
  private static final int RUNS = 500;

  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void playsTheSameRoundAsTheEngine(int roundsPerStep) {
    int[] holders = {0, 0, MEMBERS};
    var gaps = Stream.generate(SummaryStatistics::new).limit(12).toList();
    for (int seed = 0; seed < RUNS; seed++) {
      MasonCommunity mason = new MasonCommunity(holders, roundsPerStep, seed);
      mason.start();
      mason.play(ROUNDS);
      Kernel kernel = new CountingKernel(EngineBenchmark.paper(MEMBERS), holders, seed);
      kernel.play(ROUNDS);
      for (int tokens = 0; tokens < 10; tokens++) {
        gaps.get(tokens).addValue(mason.holders()[tokens] - kernel.holders()[tokens]);
      }
      gaps.get(10).addValue(mason.unfunded - kernel.tally().unfunded());
      gaps.get(11).addValue(mason.caught - kernel.tally().caught());
    }
    for (SummaryStatistics gap : gaps) {
      assertThat(gap.getMean()).isCloseTo(0, within(4 * Math.sqrt(gap.getVariance() / RUNS)));
    }
  }
}
