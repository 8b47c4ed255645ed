package org.scripwatch.norms.internal.message;

/**
 * A violation or a breach that counts against an agent.
 *
 * @param time that of the bad message, or the missed deadline
 * @param witness the index that stands for it among a ruling's witnesses
 */
public record Offence(String norm, String agent, long time, boolean isBreach, int witness) {
  /**
   * Whether it counts against a message of this time. An answer at the deadline itself is in time.
   */
  boolean precedes(long judged) {
    return isBreach ? time < judged : time <= judged;
  }
}
