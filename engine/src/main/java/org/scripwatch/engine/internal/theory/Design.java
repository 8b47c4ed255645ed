package org.scripwatch.engine.internal.theory;

import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/** The settings that an organisation is free to choose. */
record Design(double tokensPerAgent, int threshold, Payout payout) {
  /** This design in the place of the given settings' own. The result has not been checked. */
  Settings in(Settings given) {
    return new Settings(
        given.setting(),
        given.agents(),
        tokensPerAgent,
        threshold,
        given.badRate(),
        given.detectionRate(),
        payout,
        given.violationGain(),
        given.monitorCost(),
        given.discount(),
        given.violationCost(),
        given.whenNoVolunteer(),
        given.minCheckRate(),
        given.spotCheckRate(),
        given.realPosts(),
        given.checksPerFee());
  }
}
