package org.scripwatch.engine.internal.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.engine.internal.kernel.Game;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;

class FastKernelTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  static Stream<LongFunction<Kernel>> kernels() {
    Stream<LongFunction<Kernel>> closed =
        Stream.of(
                Game.of("payout=single"),
                Game.of("payout=split bad-rate=0.37 spot-check-rate=0.1"),
                Game.of("setting=strategic", Posting.BEST_RESPONSE, 0, 0))
            .map(game -> game::counting);
    return Stream.concat(
        closed, Stream.of(Game.of("agents=100", Posting.BETA_STAR, 0.1, 0.1)::counting));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theLoopAllocatesNothing(LongFunction<Kernel> kernels) {
    Kernel kernel = kernels.apply(1);
    // The least of a few stretches, since loading and compiling a class allocate once.
    assertThat(LongStream.range(0, 5).map(stretch -> allocated(() -> kernel.play(100_000))).min())
        .hasValue(0);
  }

  static Stream<LongFunction<Kernel>> withMixed() {
    return Stream.concat(kernels(), Stream.of(Game.of("spot-check-rate=0.1")::mixed));
  }

  @ParameterizedTest
  @MethodSource("withMixed")
  void howTheRoundsAreCutChangesNothing(LongFunction<Kernel> kernels) {
    Kernel whole = kernels.apply(1);
    Kernel cut = kernels.apply(1);
    whole.play(5000);
    List.of(1, 0, 998, 4001).forEach(cut::play);
    assertThat(cut.tally()).isEqualTo(whole.tally());
    assertThat(cut.holders()).isEqualTo(whole.holders());
  }

  @Test
  void theOnlyVolunteerIsFoundAmongAHundredMillion() {
    int[] holders = {1, 0, 0, 0, 0, 0, 0, 99_999_999};
    Kernel kernel = new CountingKernel(Game.of("agents=100000000").model(), holders, 1);
    kernel.play(10_000);
    Tally tally = kernel.tally();
    assertThat(tally.caught()).isPositive();
    assertThat(tally.checked()).isEqualTo(10_000);
    assertThat(Arrays.stream(kernel.holders()).sum()).isEqualTo(100_000_000);
  }

  @Test
  void theSupplyIsConservedUnderALargeCap() {
    Game game = Game.of("agents=3 tokens-per-agent=1 bad-rate=31/101 detection-rate=97/103");
    assertThat(game.settings().money().cap()).isGreaterThan(10_000);
    for (Kernel kernel : List.of(game.counting(1), game.mixed(1))) {
      kernel.play(20_000);
      int[] holders = kernel.holders();
      assertThat(IntStream.range(0, holders.length).mapToLong(b -> (long) b * holders[b]).sum())
          .isEqualTo(game.settings().supply());
    }
  }

  @Test
  void impossibleHoldersAreRefused() {
    Model model = Game.of("agents=10").model();
    for (int[] holders : List.of(new int[] {0, 1}, new int[] {-1, 11}, new int[11])) {
      assertThatIllegalArgumentException().isThrownBy(() -> new CountingKernel(model, holders, 1));
    }
  }

  private static long allocated(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }
}
