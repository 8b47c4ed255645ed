package org.scripwatch.engine.internal.theory;

import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The settings that an organisation is free to choose. The rate of bad posts is among them only if
 * posters are strategic.
 */
public record Design(
    double tokensPerAgent,
    int threshold,
    Payout payout,
    BigFraction badRate,
    double spotCheckRate) {
  /** The design that some settings have. */
  public static Design of(Settings settings) {
    return new Design(
        settings.tokensPerAgent(),
        settings.threshold(),
        settings.payout(),
        settings.badRate(),
        settings.spotCheckRate());
  }

  /** The same with another supply, threshold and payout. */
  public Design with(double tokens, int k, Payout paying) {
    return new Design(tokens, k, paying, badRate, spotCheckRate);
  }

  /** This design in the place of the given settings' own. The result has not been checked. */
  public Settings in(Settings given) {
    return new Settings(
        given.setting(),
        given.agents(),
        tokensPerAgent,
        threshold,
        badRate,
        given.detectionRate(),
        payout,
        given.violationGain(),
        given.monitorCost(),
        given.discount(),
        given.violationCost(),
        given.whenNoVolunteer(),
        given.minCheckRate(),
        spotCheckRate,
        given.realPosts(),
        given.checksPerFee());
  }
}
