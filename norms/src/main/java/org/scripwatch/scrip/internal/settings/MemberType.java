package org.scripwatch.scrip.internal.settings;

import org.scripwatch.input.BadInputException;

/**
 * Members who are alike, already checked.
 *
 * @param members how many there are at the start, however many names each holds
 * @param postingRate how often one wants to post in a time unit
 * @param threshold it volunteers below so many tokens, which is at most the ledger's k
 * @param posting a posting plan's name or path
 * @param monitoring a monitoring plan's name or path
 * @param names how many accounts each member holds at once
 * @param coalition the members of each coalition; 1 if they act alone
 * @param bait the chance that a post is made bad on purpose while a partner volunteers
 * @param place where the type was written
 */
public record MemberType(
    String name,
    int members,
    double postingRate,
    double monitorCost,
    double discount,
    int threshold,
    String posting,
    String monitoring,
    int names,
    int coalition,
    double bait,
    Returns returns,
    String place) {

  /** When a member gives up a name, and its tokens, for a new one. */
  public enum Returns {
    NEVER,
    BROKE,
    SUSPENDED
  }

  /** The type's part of {@code agents}. */
  public int accounts() {
    return members * names;
  }

  /** Whether it looks at a post before its verdict, and so bears the cost of a check. */
  public boolean looks() {
    return !monitoring.equals("lazy");
  }

  /** Refuses all but lone members with one lasting name, which is what {@code who} can handle. */
  public void requirePlain(String who) {
    if (names > 1 || coalition > 1 || returns != Returns.NEVER) {
      String key = names > 1 ? "names" : coalition > 1 ? "coalition" : "returns";
      throw refusal(who + " cannot handle " + key + "; use simulate");
    }
  }

  /** An error about this type, for the caller to throw. */
  public BadInputException refusal(String cause) {
    return new BadInputException(place, "type " + name + ": " + cause);
  }
}
