package org.scripwatch.scrip.internal.rules;

/**
 * A token that a member owes for a post. It is held first, and paid once a draw names its
 * recipient.
 */
final class Fee {
  final int payer;
  boolean isHeld;

  /** False for a message that an earlier fee covers. */
  boolean isCharged = true;

  Fee(int payer) {
    this.payer = payer;
  }
}
