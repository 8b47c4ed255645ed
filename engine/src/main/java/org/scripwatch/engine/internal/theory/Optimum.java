package org.scripwatch.engine.internal.theory;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The supply and threshold with the highest welfare per round, among exact equilibria in which
 * volunteers cannot run out.
 *
 * @param best null if there is no such equilibrium, or if a post loses welfare on average
 * @param unrestricted the {@link BestEquilibrium}, which may need generated posts; null if it is no
 *     better
 * @param highestThreshold the last threshold that was tried
 * @param cutShort whether welfare was still rising when the search reached its limit
 * @param curve welfare as the supply grows, up to and past its collapse
 */
public record Optimum(
    @Nullable Prediction best,
    @Nullable Prediction unrestricted,
    int highestThreshold,
    boolean cutShort,
    List<Point> curve) {

  /**
   * The best that can be had with one supply.
   *
   * @param threshold null if no threshold that was tried keeps members volunteering
   * @param welfarePerRound then the paper's welfare without monitoring
   */
  public record Point(double tokensPerAgent, @Nullable Integer threshold, double welfarePerRound) {}

  /** Searches a, in hundredths of a token, and k; all else stays as given. */
  public static Optimum of(Settings settings) {
    return of(settings, 0);
  }

  /**
   * The same among the designs that stay an equilibrium if a check costs more, by this share of its
   * cost.
   */
  public static Optimum of(Settings settings, double margin) {
    return new OptimumSearch(settings, margin).run();
  }
}
