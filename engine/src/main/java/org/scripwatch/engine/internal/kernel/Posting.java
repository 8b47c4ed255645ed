package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The shipped posting plans, as formulas that need no Jason. A test holds each to its {@code .asl}
 * file.
 */
public enum Posting {
  BETA_STAR,
  BEST_RESPONSE,
  HONEST;

  private static final double TIE = 1e-9;

  /** The chance that a post is bad, when its poster expects it to be read with this probability. */
  public double badChance(Settings settings, double readChance) {
    return badChance(
        settings,
        settings.detectionRate().doubleValue(),
        readChance,
        settings.badRate().doubleValue());
  }

  /** The same for a caller who has the settings' fractions as doubles, since converting is slow. */
  public double badChance(
      Settings settings, double detectionRate, double readChance, double badRate) {
    if (this == HONEST) {
      return 0;
    }
    double gain = (1 - readChance * detectionRate) * settings.violationGain();
    if (this == BETA_STAR || (gain <= 1 + TIE && gain >= 1 - TIE)) {
      return badRate;
    }
    return gain > 1 ? 1 : 0;
  }
}
