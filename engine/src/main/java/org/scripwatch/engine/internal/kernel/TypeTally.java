package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What the members of one type did in some rounds.
 *
 * @param time the time units that they spent in the community, summed over them
 * @param publishedGood their good posts
 * @param publishedBad their bad posts that got through
 * @param verdicts those that they gave, whether or not they looked
 */
public record TypeTally(double time, long publishedGood, long publishedBad, long verdicts) {
  /** Summed over the members, undiscounted. The system's loss C falls on none of them. */
  public double utility(Settings settings, MemberType type) {
    return publishedGood
        + settings.badPostUtility() * publishedBad
        - (type.looks() ? type.monitorCost() * verdicts : 0);
  }

  /** What happened since an earlier tally. */
  public TypeTally since(TypeTally earlier) {
    return new TypeTally(
        time - earlier.time,
        publishedGood - earlier.publishedGood,
        publishedBad - earlier.publishedBad,
        verdicts - earlier.verdicts);
  }
}
