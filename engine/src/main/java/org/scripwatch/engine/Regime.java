package org.scripwatch.engine;

/**
 * A {@link Mechanism} in force for one run. Each round calls {@link #admits}, then {@link
 * #badChance} if posters are strategic, then {@link #publishes}; a poster who is not admitted ends
 * the round. Members are numbered from 0.
 */
public interface Regime {
  /** Whether this member may post now. A whitewasher who is refused may be asked about again. */
  default boolean admits(int poster) {
    return true;
  }

  /**
   * The chance that this strategic poster submits a bad post. Unless the mechanism has its own
   * account of behaviour, tell {@link Arena#bestResponse} what the poster risks.
   */
  double badChance(int poster);

  /** Decides on the post, whose content only {@link Arena#check} reveals. */
  boolean publishes(int poster);

  /**
   * What this member loses if it escapes a sanction under a new name; infinite if that is no
   * escape. A person with several names posts under the one for which this is highest.
   */
  default double costOfNewName(int member) {
    return 0;
  }

  /** This member has left, and one with no history takes its number. */
  default void replace(int member) {}

  /** This member's {@link Arena#volunteering} may have changed. */
  default void reconsider(int member) {}
}
