package org.scripwatch.engine.internal.theory;

import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.scrip.internal.settings.NoVolunteer;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The utility of the members and the system together. The paper's closed forms take every round to
 * have a token and a volunteer; here they also allow for the detection rate and spot checks. A
 * round that is a conversation counts once for each of its posts.
 */
public final class Welfare {
  private Welfare() {}

  /**
   * The paper's welfare per round with monitoring: 1 − b − α, or 1 − (1 − 1/κ)α in the strategic
   * setting, where it leaves out the cost of the violations that are published.
   */
  public static double withMonitoring(Settings settings) {
    RoundEffects traffic = RoundEffects.of(settings);
    return settings.strategic() ? toMembers(settings, traffic) : perFundedRound(settings, traffic);
  }

  /** The paper's welfare per round with no monitoring: 1 − bC, or κ − C when strategic. */
  public static double withoutMonitoring(Settings settings) {
    return settings.checksPerFee()
        * (settings.badPostUtility() - unmonitoredBadShare(settings) * settings.violationCost());
  }

  /** The paper's C above which monitoring pays: (b + α)/b, or κ − 1 + (1 − 1/κ)α. */
  public static double paperBreakEvenCost(Settings settings) {
    return settings.strategic()
        ? settings.violationGain() - withMonitoring(settings)
        : fullBreakEvenCost(settings);
  }

  /** The C above which monitoring pays when every published violation is counted. */
  public static double fullBreakEvenCost(Settings settings) {
    RoundEffects traffic = RoundEffects.of(settings);
    int posts = settings.checksPerFee();
    double prevented = posts * unmonitoredBadShare(settings) - traffic.bad() + traffic.rewards();
    return (posts * settings.badPostUtility() - toMembers(settings, traffic)) / prevented;
  }

  /** The welfare of a funded round, with every published violation counted. */
  static double perFundedRound(Settings settings) {
    return perFundedRound(settings, RoundEffects.of(settings));
  }

  /** What {@link #measured} comes to per round in a steady state: unfunded rounds yield nothing. */
  static double perRound(Settings settings, double[] distribution) {
    Shares shares = Shares.of(settings.money(), distribution);
    double served =
        volunteersCanRunOut(settings)
            ? 1 - Math.pow(1 - shares.volunteers(), settings.agents() - 1)
            : 1;
    return shares.funded()
        * (settings.whenNoVolunteer() == NoVolunteer.HOLD
            ? served * perFundedRound(settings)
            : perFundedRound(settings, RoundEffects.of(settings, served)));
  }

  /** The total welfare of a tally's rounds, unchecked violations included. */
  public static double measured(Settings settings, Tally tally) {
    long good = tally.posts(settings) - tally.bad();
    return good
        + tally.publishedBad() * (settings.badPostUtility() - settings.violationCost())
        - tally.checks() * settings.monitorCost();
  }

  /** Whether a ≥ k − (k − 1)/n, so that all but the poster can be at the threshold at once. */
  static boolean volunteersCanRunOut(Settings settings) {
    long tokens = (long) settings.threshold() * (settings.agents() - 1) + 1;
    // The supply is rounded to whole units, which can carry it to either side of the limit.
    return settings.tokensPerAgent() >= settings.supplyLimit()
        || settings.supply() >= tokens * settings.money().fee();
  }

  static double perFundedRound(Settings settings, RoundEffects traffic) {
    double publishedBad = traffic.bad() - traffic.rewards();
    return toMembers(settings, traffic) - publishedBad * settings.violationCost();
  }

  private static double toMembers(Settings settings, RoundEffects traffic) {
    return traffic.utility() - traffic.checks() * settings.monitorCost();
  }

  private static double unmonitoredBadShare(Settings settings) {
    return settings.strategic() ? 1 : settings.badRate().doubleValue();
  }
}
