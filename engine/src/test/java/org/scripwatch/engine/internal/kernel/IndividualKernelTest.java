package org.scripwatch.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class IndividualKernelTest {
  @Test
  void theBalancesAddUpToTheHolders() {
    Game game = Game.of("agents=50 payout=split bad-rate=0.3");
    IndividualKernel kernel = game.individual(1);
    kernel.play(10_000);
    assertThat(game.holders(IntStream.range(0, 50).map(kernel::balance).toArray()))
        .isEqualTo(kernel.holders());
  }

  @Test
  void deviatorsCheckOnlyAtTheirBalances() {
    Game game = Game.of("setting=strategic agents=3 spot-check-rate=0.5");
    BitSet volunteerAt = BitSet.valueOf(new long[] {0b1000101});
    IndividualKernel kernel = new IndividualKernel(game.model(), game.start(), 1, 1, volunteerAt);
    BitSet checkedAt = new BitSet();
    for (int round = 0; round < 20_000; round++) {
      int balance = kernel.balance(0);
      Earnings before = kernel.deviators();
      Tally earlier = kernel.tally();
      kernel.play(1);
      // A second monitor is drawn after the fee has moved, so its balance is not the one read here.
      if (kernel.deviators().since(before).checks() > 0
          && kernel.tally().since(earlier).checks() == 1) {
        checkedAt.set(balance);
      }
    }
    assertThat(checkedAt.stream()).containsExactly(0, 2);
  }

  @Test
  void whenAllRefuseEveryPostIsPublished() {
    Game game = Game.of("setting=strategic agents=10 violation-gain=3");
    IndividualKernel kernel = new IndividualKernel(game.model(), game.start(), 1, 10, new BitSet());
    kernel.play(1000);
    long bad = kernel.tally().bad();
    assertThat(bad).isPositive();
    assertThat(kernel.deviators()).isEqualTo(new Earnings(10, 1000 - bad, bad, 0));
    assertThat(kernel.deviators().utility(game.settings())).isEqualTo(1000.0 + 2 * bad);
    assertThat(kernel.followers()).isEqualTo(new Earnings(0, 0, 0, 0));
  }

  @Test
  void deviatorsWhoFollowTheThresholdEarnWhatFollowersDo() {
    Game game = Game.of("agents=20 monitor-cost=0.5 detection-rate=1/2 spot-check-rate=0.3");
    BitSet always = new BitSet();
    always.set(0, game.settings().money().cap());
    SummaryStatistics advantage = new SummaryStatistics();
    for (int seed = 0; seed < 400; seed++) {
      IndividualKernel kernel = new IndividualKernel(game.model(), game.start(), seed, 10, always);
      kernel.play(1000);
      advantage.addValue(
          kernel.deviators().utility(game.settings())
              - kernel.followers().utility(game.settings()));
    }
    assertThat(advantage.getMean())
        .isCloseTo(0, within(4 * Math.sqrt(advantage.getVariance() / advantage.getN())));
  }
}
