package org.scripwatch.engine.internal.theory;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/** How tokens end up spread over a large community whose members all follow the threshold. */
public final class SteadyState {
  /** At a slope of this size, the mean is closer to an end than any whole supply can put it. */
  private static final double STEEPEST = 50;

  private SteadyState() {}

  /**
   * The share of members at each number of units, from 0 to the cap: maximum entropy for {@code
   * single}, the mean field for {@code split}.
   *
   * @throws org.scripwatch.input.BadInputException for {@code split} only, if there are so many
   *     tokens that no volunteers remain, or too many balances to solve for
   */
  public static double[] of(Settings settings) {
    return of(settings, (double) settings.supply() / settings.agents());
  }

  /** The same for another average balance, in units. */
  public static double[] of(Settings settings, double mean) {
    return of(settings, RoundEffects.of(settings), mean, 1, 0);
  }

  /** The same where the poorest of a sample of volunteers is hired, which needs {@code split}. */
  static double[] of(
      Settings settings, RoundEffects traffic, double mean, int sample, double fewestVolunteers) {
    int cap = settings.money().cap();
    if (mean <= 0 || mean >= cap) {
      double[] allAlike = new double[cap + 1];
      allAlike[mean <= 0 ? 0 : cap] = 1;
      return allAlike;
    }
    double[] entropic = maximumEntropy(cap, mean);
    return settings.payout() == Payout.SINGLE
        ? entropic
        : new MeanField(settings, traffic, mean, sample, fewestVolunteers).solveFrom(entropic);
  }

  /** The expectation of a function of the balance. */
  static double expect(double[] distribution, IntToDoubleFunction value) {
    return IntStream.range(0, distribution.length)
        .mapToDouble(m -> distribution[m] * value.applyAsDouble(m))
        .sum();
  }

  static double[] maximumEntropy(int cap, double mean) {
    double slope =
        new BrentSolver(1e-15, 1e-18)
            .solve(1000, s -> expect(geometric(cap, s), m -> m) - mean, -STEEPEST, STEEPEST);
    return geometric(cap, slope);
  }

  /** Shares in proportion to λ^m, where the slope is ln λ. */
  private static double[] geometric(int cap, double slope) {
    int peak = slope > 0 ? cap : 0;
    double[] weights = new double[cap + 1];
    Arrays.setAll(weights, m -> Math.exp(slope * (m - peak)));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
