package org.scripwatch.engine.internal.theory;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What one submitted post leads to, in expectation.
 *
 * @param fees the chance that it is checked, and so pays a fee
 * @param checks verdicts, spot checks included
 * @param rewards the chance that it is caught as a violation
 * @param utility its worth to its poster
 */
record Traffic(double fees, double checks, double rewards, double utility) {

  static Traffic of(Settings settings) {
    return of(settings, 1);
  }

  /** The expectations when a volunteer is found only with the given chance. */
  static Traffic of(Settings settings, double served) {
    double bad = settings.badRate().doubleValue();
    double detection = settings.detectionRate().doubleValue();
    double spot = settings.spotCheckRate();
    double checked = served * checkRate(settings);
    double caught = checked * bad * detection * (1 + spot * (1 - detection));
    return new Traffic(
        checked,
        checked * (1 + spot * (1 - bad * detection)),
        caught,
        1 - bad + (bad - caught) * settings.badPostUtility());
  }

  private static double checkRate(Settings settings) {
    return settings.strategic()
        ? Math.max(settings.minCheckRate(), Math.min(1, settings.indifferentCheckRate()))
        : 1;
  }
}
