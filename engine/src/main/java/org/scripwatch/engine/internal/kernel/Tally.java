package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Counts of what happened in some rounds.
 *
 * @param unfunded rounds whose poster had no token; in all others a post was submitted
 * @param bad submitted posts that were bad
 * @param checked posts that got a verdict
 * @param checks verdicts, which with spot checks can be two for a post
 * @param caught bad posts that were discarded
 * @param noVolunteer posts that went out unchecked because nobody would monitor
 */
public record Tally(
    long rounds,
    long unfunded,
    long bad,
    long checked,
    long checks,
    long caught,
    long noVolunteer,
    long joined,
    long left,
    long rescales) {
  /** What happened since an earlier tally. */
  public Tally since(Tally earlier) {
    return new Tally(
        rounds - earlier.rounds,
        unfunded - earlier.unfunded,
        bad - earlier.bad,
        checked - earlier.checked,
        checks - earlier.checks,
        caught - earlier.caught,
        noVolunteer - earlier.noVolunteer,
        joined - earlier.joined,
        left - earlier.left,
        rescales - earlier.rescales);
  }

  /** The rounds in which there was a post. */
  public long submitted() {
    return rounds - unfunded;
  }

  /** The posts of those rounds, each of which may be a conversation of several. */
  public long posts(Settings settings) {
    return submitted() * settings.checksPerFee();
  }

  /** The violations that got through. */
  public long publishedBad() {
    return bad - caught;
  }
}
