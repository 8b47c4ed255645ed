package org.scripwatch.launch.internal.batch.results;

import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.special.Beta;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.internal.settings.Settings;

/** Notices when real posts break the norms at quite another rate than the reward was set for. */
final class BadRateAdvice {
  private static final double FAR = 1.5;
  private static final double CHANCE = 0.001;
  private static final int LARGEST_REWARD = 1000;

  private BadRateAdvice() {}

  static Optional<String> given(Settings settings, long found, long checked) {
    if (!settings.realPosts() || checked == 0) {
      return Optional.empty();
    }
    double assumed = settings.badRate().doubleValue();
    double detection = settings.detectionRate().doubleValue();
    double observed = found / detection / checked;
    boolean far = observed > assumed * FAR || observed < assumed / FAR;
    if (!far || tail(found, checked, assumed * detection) > CHANCE / 2) {
      return Optional.empty();
    }
    // A rate of zero cannot be set, so a clean file counts as having one bad post.
    BigFraction better = simple(Math.max(1, found) / detection / checked);
    if (better.equals(settings.badRate())) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Monitors found a violation in %s of %s (%s), but the reward is set for %s. Try --bad-rate %s/%s, so that rewards match fees.",
            Numbers.count(found),
            Numbers.count(checked, "check"),
            Numbers.percent((double) found / checked),
            Numbers.percent(assumed * detection),
            better.getNumerator(),
            better.getDenominator()));
  }

  /** The binomial chance of a count at least this far out, on the side where it fell. */
  private static double tail(long found, long checked, double rate) {
    return found > checked * rate
        ? Beta.regularizedBeta(rate, (double) found, checked - found + 1.0)
        : Beta.regularizedBeta(1 - rate, (double) (checked - found), found + 1.0);
  }

  /** A nearby fraction with small terms, which keeps the units of a token few. */
  private static BigFraction simple(double rate) {
    return rate > 0.35
        ? new BigFraction(Math.min(9, Math.round(rate * 10)), 10L)
        : new BigFraction(1L, Math.min(LARGEST_REWARD, Math.round(1 / rate)));
  }
}
