package org.scripwatch.launch.internal.research.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.scrip.internal.rules.CheckRate;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Strategic posters who are honest through the initial period and best-respond after it. Only the
 * check probability matters here, so every post is funded and finds a monitor.
 *
 * @param badShares the share of bad posts in each of {@link #WINDOWS} equal stretches
 */
record CleanStart(double floor, long window, List<Double> badShares) {
  static final int WINDOWS = 100;

  static CleanStart play(double floor, long posts, long seed) {
    Settings settings = Paper.STRATEGIC.with(Key.MIN_CHECK_RATE, floor).settings();
    var checkRate = new CheckRate(settings);
    var random = new SplittableRandom(seed);
    long window = posts / WINDOWS;
    long[] bad = new long[WINDOWS];
    long verdicts = 0;
    long violations = 0;
    for (long post = 0; post < window * WINDOWS; post++) {
      double announced = checkRate.after(post, verdicts, violations);
      Posting posting = post < CheckRate.INITIAL_ROUNDS ? Posting.HONEST : Posting.BEST_RESPONSE;
      int isBad = random.nextDouble() < posting.badChance(settings, announced) ? 1 : 0;
      bad[(int) (post / window)] += isBad;
      if (random.nextDouble() < announced) {
        verdicts++;
        violations += isBad;
      }
    }
    return new CleanStart(
        floor, window, Arrays.stream(bad).mapToObj(count -> (double) count / window).toList());
  }

  /** The share of bad posts in the second half. */
  double settled() {
    return RunStatistics.of(badShares.subList(WINDOWS / 2, WINDOWS)).mean();
  }
}
