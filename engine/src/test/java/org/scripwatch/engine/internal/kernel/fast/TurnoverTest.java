package org.scripwatch.engine.internal.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Game;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.rules.Rescale;

class TurnoverTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"bad-rate=0.2", "bad-rate=0.3 tokens-per-agent=2.5", "bad-rate=0.37 threshold=3"})
  void rescalingCountsIsRescalingBalances(String pairs) {
    Game game = Game.of(pairs);
    int cap = game.settings().money().cap();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      int richest = trial % 50 == 0 ? 0 : random.nextInt(cap + 1);
      int[] balances = random.ints(random.nextInt(2, 40), 0, richest + 1).toArray();
      Arrays.fill(balances, 0, random.nextInt(balances.length), 0);
      Ranking ranking = Ranking.of(game.holders(balances), cap);
      new Turnover(game.model(), ranking, new Dice(1)).rescale();
      assertThat(ranking.holders())
          .as(Arrays.toString(balances))
          .isEqualTo(game.holders(new Rescale(game.settings()).apply(balances)));
    }
  }

  @Test
  void theMembershipSettlesWhereJoiningMeetsLeaving() {
    Kernel kernel = Game.of("agents=1000", Posting.BETA_STAR, 0.2, 0.05).counting(1);
    kernel.play(500_000);
    Tally tally = kernel.tally();
    int members = Arrays.stream(kernel.holders()).sum();
    assertThat(members).isEqualTo(1000 + tally.joined() - tally.left());
    // The settled size is no more spread out than a Poisson count.
    assertThat((double) members).isCloseTo(4000, within(4 * Math.sqrt(4000)));
    assertThat(tally.rescales()).isPositive();
  }

  @Test
  void theLastTwoMembersStay() {
    Kernel kernel = Game.of("agents=10", Posting.BETA_STAR, 0, 1).counting(1);
    kernel.play(1000);
    assertThat(kernel.tally().left()).isEqualTo(8);
  }

  @Test
  void newcomersBringNothingUntilARescaleRestoresTheAverage() {
    Kernel kernel = Game.of("agents=100 threshold=50", Posting.BETA_STAR, 0.5, 0).counting(1);
    long supply = 200;
    while (kernel.tally().rescales() == 0) {
      assertThat(supply).isEqualTo(200);
      kernel.play(1);
      int[] holders = kernel.holders();
      supply = IntStream.range(0, holders.length).map(units -> units * holders[units]).sum();
    }
    long members = 100 + kernel.tally().joined();
    assertThat(supply).isEqualTo(2 * members);
    assertThat(kernel.tally().rounds()).isEqualTo(members + 1);
  }
}
