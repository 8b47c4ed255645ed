package org.scripwatch.engine.internal.theory;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What one funded round leads to, in expectation. It is one post, or a conversation of several.
 *
 * @param fees the chance that it is checked, and so pays a fee
 * @param checks verdicts, spot checks included
 * @param bad its posts that are bad
 * @param rewards its posts that are caught as violations
 * @param utility its worth to its poster
 */
record RoundEffects(double fees, double checks, double bad, double rewards, double utility) {

  static RoundEffects of(Settings settings) {
    return of(settings, 1);
  }

  /** The expectations when a volunteer is found only with the given chance. */
  static RoundEffects of(Settings settings, double served) {
    return of(settings, served, settings.badRate().doubleValue());
  }

  /** The same when another share of the posts is bad than the settings assume. */
  static RoundEffects of(Settings settings, double served, double bad) {
    double detection = settings.detectionRate().doubleValue();
    double spot = settings.spotCheckRate();
    double checked = served * checkRate(settings);
    double caught = checked * bad * detection * (1 + spot * (1 - detection));
    int posts = settings.checksPerFee();
    return new RoundEffects(
        checked,
        posts * checked * (1 + spot * (1 - bad * detection)),
        posts * bad,
        posts * caught,
        posts * (1 - bad + (bad - caught) * settings.badPostUtility()));
  }

  private static double checkRate(Settings settings) {
    return settings.strategic()
        ? Math.max(settings.minCheckRate(), Math.min(1, settings.indifferentCheckRate()))
        : 1;
  }
}
