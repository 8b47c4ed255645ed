package org.scripwatch.engine.internal.theory;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * One member's cost, patience and posting rate, which may differ from everyone else's.
 *
 * @param monitorCost α, its disutility for a check
 * @param discount δ, for each time unit
 * @param postingRate how often it wants to post in a time unit; the others' rate is 1
 */
public record Preferences(double monitorCost, double discount, double postingRate) {
  /** Refuses values for which there is no decision problem. */
  public Preferences {
    boolean rates = monitorCost >= 0 && postingRate >= 0 && Double.isFinite(postingRate);
    if (!(rates && Double.isFinite(monitorCost) && discount > 0 && discount < 1)) {
      throw new IllegalArgumentException(
          "a member needs a finite cost and posting rate of 0 or more, and a discount in (0, 1)");
    }
  }

  /** A member like all the others. */
  public static Preferences typical(Settings settings) {
    return new Preferences(settings.monitorCost(), settings.discount(), 1);
  }

  double discountRate() {
    return -Math.log(discount);
  }
}
