package org.scripwatch.engine.internal.theory;

import java.util.Arrays;
import java.util.List;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What the theory says of some settings.
 *
 * @param distribution the steady state, by units
 * @param response a typical member's best plan; the threshold is an equilibrium if that follows it
 * @param welfarePerRound with unfunded rounds and all published violations, if everyone follows
 */
public record Prediction(
    Settings settings,
    List<Double> distribution,
    Shares shares,
    Response response,
    double maxMonitorCost,
    double welfarePerRound) {

  /** Computes the prediction, or refuses the settings as {@link SteadyState#of} does. */
  public static Prediction of(Settings settings) {
    return of(settings, 1);
  }

  /** The same where the poorest of a sample of volunteers is hired, which needs {@code split}. */
  public static Prediction of(Settings settings, int sample) {
    return of(settings, sample, 0);
  }

  static Prediction of(Settings settings, int sample, double fewestVolunteers) {
    double[] distribution =
        SteadyState.of(
            settings,
            RoundEffects.of(settings),
            (double) settings.supply() / settings.agents(),
            sample,
            fewestVolunteers);
    Incentives incentives =
        new Incentives(settings, RoundEffects.of(settings), distribution, sample);
    Preferences member = Preferences.typical(settings);
    return new Prediction(
        settings,
        Arrays.stream(distribution).boxed().toList(),
        Shares.of(settings.money(), distribution),
        incentives.bestResponse(member),
        incentives.maxMonitorCost(member),
        Welfare.perRound(settings, distribution));
  }

  /** Whether no member gains by volunteering less. */
  public boolean equilibrium() {
    return response.follows();
  }

  /** Whether it would still be one if a check cost so much more, as a share of its cost. */
  boolean bears(double margin) {
    return equilibrium()
        && (margin == 0 || maxMonitorCost >= (1 + margin) * settings.monitorCost());
  }

  /** The balances, in units and in order, at which a member does best to volunteer. */
  public List<Integer> volunteersAt() {
    return response.volunteersAt().stream().boxed().toList();
  }
}
