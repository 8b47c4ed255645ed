package org.scripwatch.engine.internal.arena;

import org.scripwatch.scrip.internal.settings.Settings;

/** How a strategic poster weighs a bad post against a good one. */
final class Temptation {
  private static final double TIE = 1e-9;

  private final Settings settings;
  private final double toleratedRate;

  // Most regimes ask about one length of bar, again and again.
  private double lastTurnsBarred;
  private double lastLostPosts;

  Temptation(Settings settings) {
    this.settings = settings;
    toleratedRate = settings.badRate().doubleValue();
  }

  /** What a bar of so many time units costs, discounted. */
  double lostPosts(double turnsBarred) {
    if (turnsBarred != lastTurnsBarred) {
      double discount = settings.discount();
      lastTurnsBarred = turnsBarred;
      lastLostPosts = discount * (1 - Math.pow(discount, turnsBarred)) / (1 - discount);
    }
    return lastLostPosts;
  }

  /**
   * The chance of a bad post, given the risk of being caught and what that would cost besides the
   * post.
   */
  double badChance(double risk, double loss) {
    double advantage = (1 - risk) * settings.violationGain() - risk * loss - 1;
    return Math.abs(advantage) <= TIE ? toleratedRate : advantage > 0 ? 1 : 0;
  }
}
