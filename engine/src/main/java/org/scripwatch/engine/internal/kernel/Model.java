package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What is played. With both rates above zero the membership settles at n × joinRate / leaveRate.
 *
 * @param joinRate the chance that a newcomer joins before a round
 * @param leaveRate the chance that a given member leaves within n rounds, n being the founders
 */
public record Model(Settings settings, Posting posting, double joinRate, double leaveRate) {
  /** The paper's model: nobody joins or leaves, and posts are bad at the rate b. */
  public static Model closed(Settings settings) {
    return new Model(settings, Posting.BETA_STAR, 0, 0);
  }

  /** Whether members come or go. */
  public boolean isOpen() {
    return joinRate > 0 || leaveRate > 0;
  }
}
