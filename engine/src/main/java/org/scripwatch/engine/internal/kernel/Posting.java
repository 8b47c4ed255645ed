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

  /** The chance that a post is bad, when this check probability is announced. */
  public double badChance(Settings settings, double checkRate) {
    if (this == HONEST) {
      return 0;
    }
    double gain =
        (1 - checkRate * settings.detectionRate().doubleValue()) * settings.violationGain();
    if (this == BETA_STAR || (gain <= 1 + TIE && gain >= 1 - TIE)) {
      return settings.badRate().doubleValue();
    }
    return gain > 1 ? 1 : 0;
  }
}
