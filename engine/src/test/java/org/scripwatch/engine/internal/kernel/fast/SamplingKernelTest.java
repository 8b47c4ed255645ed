package org.scripwatch.engine.internal.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Game;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.draws.Dice;

class SamplingKernelTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.005, 0.2, 0.5, 0.99})
  void eachOf64BitsIsSetWithTheChanceAndApartFromItsNeighbour(double chance) {
    Dice dice = new Dice(1);
    long set = 0;
    long pairs = 0;
    for (int i = 0; i < 100_000; i++) {
      long hits = dice.hitsOf64(chance);
      set += Long.bitCount(hits);
      pairs += Long.bitCount(hits & (hits >>> 1) & 0x5555555555555555L);
    }
    assertThat(set / 6.4e6).isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / 6.4e6)));
    assertThat(pairs / 3.2e6).isCloseTo(chance * chance, within(4 * chance / Math.sqrt(3.2e6)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"payout=single", "payout=split bad-rate=0.3"})
  void theResultDoesNotDependOnHowTheRoundsAreSplit(String pairs) {
    Game game = Game.of("agents=50 " + pairs);
    Kernel whole = new SamplingKernel(game.model(), game.start(), 1);
    Kernel pieces = new SamplingKernel(game.model(), game.start(), 1);
    whole.play(5050);
    IntStream.rangeClosed(0, 100).forEach(pieces::play);
    assertThat(pieces.tally()).isEqualTo(whole.tally());
    assertThat(pieces.holders()).isEqualTo(whole.holders());
  }
}
