package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What a group of members has got out of the community, and what it has put in.
 *
 * @param publishedGood its good posts
 * @param publishedBad its bad posts that got through
 * @param checks the verdicts that it gave
 */
public record Earnings(int members, long publishedGood, long publishedBad, long checks) {
  /** The utility summed over the group, undiscounted. The system's loss C falls on no member. */
  public double utility(Settings settings) {
    return publishedGood
        + settings.badPostUtility() * publishedBad
        - settings.monitorCost() * checks;
  }

  /** What was earned since an earlier count. */
  public Earnings since(Earnings earlier) {
    return new Earnings(
        members,
        publishedGood - earlier.publishedGood,
        publishedBad - earlier.publishedBad,
        checks - earlier.checks);
  }
}
