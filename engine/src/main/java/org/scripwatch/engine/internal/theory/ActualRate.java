package org.scripwatch.engine.internal.theory;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * How a design fares when another share of the posts is bad than it assumes. Its reward stays as it
 * is.
 *
 * @param equilibrium whether members still want to volunteer at every balance below the threshold
 * @param welfarePerRound if they do
 * @param withoutMonitoring the welfare a round with no checks and no tokens
 * @param breakEvenRate below this share, the checks cost more than the harm that they prevent, even
 *     if every round is funded
 */
public record ActualRate(
    double badRate,
    boolean equilibrium,
    double maxMonitorCost,
    double unfundedShare,
    double welfarePerRound,
    double withoutMonitoring,
    double breakEvenRate,
    boolean monitoringPays) {

  /** For accidental violations. It refuses the settings as {@link SteadyState#of} does. */
  public static ActualRate of(Settings settings, double badRate) {
    RoundEffects traffic = RoundEffects.of(settings, 1, badRate);
    double[] distribution =
        SteadyState.of(settings, traffic, (double) settings.supply() / settings.agents(), 1, 0);
    Incentives incentives = new Incentives(settings, traffic, distribution, 1);
    Preferences member = Preferences.typical(settings);
    boolean follows = incentives.bestResponse(member).follows();
    double funded = Shares.of(settings.money(), distribution).funded();
    double welfare = funded * Welfare.perFundedRound(settings, traffic);
    double without = unmonitored(settings, badRate);
    // What monitoring adds is linear in the rate.
    double atNone = added(settings, 0);
    double slope = added(settings, 1) - atNone;
    return new ActualRate(
        badRate,
        follows,
        incentives.maxMonitorCost(member),
        1 - funded,
        welfare,
        without,
        slope > -atNone ? -atNone / slope : 1,
        follows && welfare > without);
  }

  private static double added(Settings settings, double badRate) {
    return Welfare.perFundedRound(settings, RoundEffects.of(settings, 1, badRate))
        - unmonitored(settings, badRate);
  }

  private static double unmonitored(Settings settings, double badRate) {
    return settings.checksPerFee() * (1 - badRate * settings.violationCost());
  }
}
