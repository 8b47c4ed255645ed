package org.scripwatch.engine.internal.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Game;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.engine.internal.kernel.balances.Amounts;

/**
 * Holds the fast kernels to the rulebook. Each plays many independent runs from one start, so the
 * standard errors need no allowance for autocorrelation.
 */
class KernelContractTest {
  /** Chance exceeds this once in 1.7 million comparisons, and there are about a thousand. */
  private static final double STANDARD_ERRORS = 5;

  private static final int LOOKS = 20;
  private static final int BANDS = 32;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          agents=100, BETA_STAR, 200, 1000
          agents=100 payout=split, BETA_STAR, 200, 1000
          agents=100 tokens-per-agent=3.8 payout=single, BETA_STAR, 200, 2000
          agents=100 tokens-per-agent=3.8 payout=split, BETA_STAR, 200, 2000
          agents=200 tokens-per-agent=0.6, BETA_STAR, 100, 3000
          agents=200 tokens-per-agent=0.1 payout=split, BETA_STAR, 100, 3000
          agents=100 tokens-per-agent=8.97, BETA_STAR, 100, 400
          agents=100 tokens-per-agent=5.5, BETA_STAR, 200, 400
          agents=2, BETA_STAR, 2000, 40
          agents=3 payout=split bad-rate=0.3, BETA_STAR, 2000, 40
          agents=3 threshold=2 bad-rate=1/2 tokens-per-agent=1.7, BETA_STAR, 4000, 20
          agents=2 threshold=1 bad-rate=1/2 tokens-per-agent=1.5, BETA_STAR, 500, 20
          agents=6 tokens-per-agent=7, BETA_STAR, 1000, 40
          agents=4 tokens-per-agent=1 bad-rate=0.37 payout=split, BETA_STAR, 2000, 40
          agents=30 bad-rate=0.31 detection-rate=0.9, BETA_STAR, 300, 300
          agents=4 tokens-per-agent=3 detection-rate=1/2 bad-rate=1/2 spot-check-rate=0.5, BETA_STAR, 3000, 40
          setting=strategic agents=3 threshold=2 bad-rate=1/2 tokens-per-agent=1.4, BETA_STAR, 4000, 40
          setting=strategic agents=4 threshold=3 bad-rate=1/2 detection-rate=2/3 spot-check-rate=0.8 payout=split, BETA_STAR, 3000, 40
          setting=strategic agents=50 bad-rate=0.1, BEST_RESPONSE, 100, 3000
          setting=strategic agents=20, HONEST, 100, 2000
          """)
  void fastKernelsPlayLikeTheRulebook(String pairs, Posting posting, int runs, int rounds) {
    Game game = Game.of(pairs, posting, 0, 0);
    Sample rulebook = new Sample(game, game.rulebook(), runs, rounds);
    assertThat(rulebook.differences(game::counting)).as("counting").isEmpty();

    assertThat(rulebook.differences(game::mixed)).as("mixed").isEmpty();
    if (SamplingKernel.plays(game.model())) {
      assertThat(rulebook.differences(seed -> new SamplingKernel(game.model(), game.start(), seed)))
          .as("sampling")
          .isEmpty();
    }
    if (CohortKernel.plays(game.inTwoTypes())) {
      assertThat(
              rulebook.differences(seed -> new CohortKernel(game.inTwoTypes(), game.start(), seed)))
          .as("cohorts")
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"agents=30, 0.05, 0.05", "agents=10 payout=split bad-rate=0.3, 0.1, 0.2"})
  void oneTypeComesAndGoesAsMembersWhoAreAlikeDo(String pairs, double joinRate, double leaveRate) {
    Game game = Game.of(pairs, Posting.BETA_STAR, joinRate, leaveRate);
    assertThat(new Sample(game, game::counting, 300, 1000).differences(game::mixed)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"single, 1, 0", "split, 1, 0", "single, 0, -1", "split, 0, -1"})
  void anOffByOneInTheCapOrTheThresholdFails(String payout, int inCap, int inThreshold) {
    // Two of the cases above. With only 2 tokens each, few members would ever meet the cap.
    Game game = Game.of("agents=100 tokens-per-agent=3.8 payout=" + payout);
    Amounts right = Amounts.of(game.model());
    Amounts wrong =
        new Amounts(
            right.fee(), right.reward(), right.threshold() + inThreshold, right.cap() + inCap);
    Sample rulebook = new Sample(game, game.rulebook(), 200, 2000);
    assertThat(
            rulebook.differences(
                seed -> new CountingKernel(game.model(), wrong, game.start(), seed)))
        .isNotEmpty();
    assertThat(
            rulebook.differences(
                seed -> new SamplingKernel(game.model(), wrong, game.start(), seed)))
        .isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "agents=30 payout=single",
        "agents=12 payout=split bad-rate=0.3",
        "agents=12 setting=strategic threshold=3 bad-rate=1/2"
      })
  void countingByTypeAgreesWithKeepingAccounts(String pairs) {
    Game game = Game.of(pairs);
    Model model =
        game.withTypes(
            "[{name: a, posting-rate: 2, posting: best-response}, {name: b, share: 1/3, threshold: 2, monitoring: lazy}, {name: c, share: 1/6, monitoring: free-rider}]");
    assertThat(
            new Sample(game, seed -> new MixedKernel(model, game.start(), seed), 500, 200)
                .differences(seed -> new CohortKernel(model, game.start(), seed)))
        .isEmpty();
  }

  /** Each run's tally, and the members that it had in each band of balances over time. */
  private static final class Sample {
    private final Map<String, SummaryStatistics> measures = new TreeMap<>();
    private final Game game;
    private final int runs;
    private final int rounds;

    Sample(Game game, LongFunction<Kernel> kernels, int runs, int rounds) {
      this.game = game;
      this.runs = runs;
      this.rounds = rounds;
      for (int seed = 0; seed < runs; seed++) {
        measure(kernels.apply(seed));
      }
    }

    private void measure(Kernel kernel) {
      int cap = game.settings().money().cap();
      int width = cap / BANDS + 1;
      long[] bands = new long[cap / width + 1];
      for (int look = 0; look < LOOKS; look++) {
        kernel.play(rounds / LOOKS);
        int[] holders = kernel.holders();
        for (int balance = 0; balance < holders.length; balance++) {
          // A wrong cap must show in the statistics, and not merely in an array's length.
          bands[Math.min(balance, cap) / width] += holders[balance];
        }
      }
      for (int band = 0; band < bands.length; band++) {
        add("holders from " + band * width, bands[band]);
      }
      Tally tally = kernel.tally();
      add("rounds", tally.rounds());
      add("left", tally.left());
      add("rescales", tally.rescales());
      add("unfunded", tally.unfunded());
      add("bad", tally.bad());
      add("checked", tally.checked());
      add("spot checks", tally.checks() - tally.checked());
      add("caught", tally.caught());
      add("published bad", tally.publishedBad());
      add("no volunteer", tally.noVolunteer());
      for (int type = 0; kernel.byType().size() == 3 && type < 3; type++) {
        TypeTally own = kernel.byType().get(type);
        add("time " + type, Math.round(own.time() * 1000));
        add("good " + type, own.publishedGood());
        add("bad " + type, own.publishedBad());
        add("verdicts " + type, own.verdicts());
      }
    }

    private void add(String name, long value) {
      measures.computeIfAbsent(name, first -> new SummaryStatistics()).addValue(value);
    }

    List<String> differences(LongFunction<Kernel> kernels) {
      Sample other = new Sample(game, kernels, runs, rounds);
      List<String> differences = new ArrayList<>();
      measures.forEach(
          (name, ours) -> {
            SummaryStatistics theirs = other.measures.get(name);
            double error = Math.sqrt((ours.getVariance() + theirs.getVariance()) / runs);
            if (Math.abs(ours.getMean() - theirs.getMean()) > STANDARD_ERRORS * error) {
              differences.add(
                  "%s: %s, not %s ± %s".formatted(name, theirs.getMean(), ours.getMean(), error));
            }
          });
      return differences;
    }
  }
}
