package org.scripwatch.engine.internal.kernel;

import java.util.List;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What a kernel simulates: the settings, the posting plan, and how members come and go. With both
 * rates above zero the membership settles at n × joinRate / leaveRate.
 *
 * @param joinRate the chance that a newcomer joins before a round
 * @param leaveRate the chance that a given member leaves within n rounds, n being the founders
 * @param types none if all members are alike
 */
public record Model(
    Settings settings, Posting posting, double joinRate, double leaveRate, List<Policy> types) {
  /** A model whose members are all alike. */
  public Model(Settings settings, Posting posting, double joinRate, double leaveRate) {
    this(settings, posting, joinRate, leaveRate, List.of());
  }

  /** The paper's model: nobody joins or leaves, and posts are bad at the rate b. */
  public static Model closed(Settings settings) {
    return new Model(settings, Posting.BETA_STAR, 0, 0);
  }

  /** Whether members come or go. */
  public boolean isOpen() {
    return joinRate > 0 || leaveRate > 0;
  }
}
