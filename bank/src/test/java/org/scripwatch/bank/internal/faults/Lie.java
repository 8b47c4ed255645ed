package org.scripwatch.bank.internal.faults;

/** The ways in which a banker misbehaves. */
enum Lie {
  NONE,
  WRONG_STATE,
  SIGNS_TWICE,
  WITHHOLDS_REVEALS,
  /** Votes at once against every call and draw. */
  CALLS_TIME_EARLY,
  /** As leader, never orders a member's proposal, and votes that it is late. */
  OMITS_PROPOSALS,
  /** As leader, tells members nothing, and votes that they are late. */
  OMITS_NOTICES,
  /** Gives nobody its signatures or its blocks, and so is often alone in having a certificate. */
  HOARDS,
  /** Is honest until its first crash, and never comes back. */
  DIES,
  /** As leader, holds members' commands back, and orders them once a draw is open. */
  STEERS_DRAWS,
  /** Answers a banker that catches up with blocks that only it has signed. */
  FORGES_BLOCKS,
  /** As leader, claims in its snapshots that all batches are stored already. */
  FORGES_SNAPSHOTS,
  /** As leader, gives the next seat other batches than the rest. */
  FEEDS_ANOTHER_BATCH,
  /** The same, and endorses whatever that seat makes of them. */
  BACKS_BOTH_BATCHES;

  /** Against these the bank promises that nothing wrong is certified, but not that it goes on. */
  boolean sabotagesRaft() {
    return this == FORGES_SNAPSHOTS || this == FEEDS_ANOTHER_BATCH || this == BACKS_BOTH_BATCHES;
  }

  boolean callsTime() {
    return this == CALLS_TIME_EARLY || this == OMITS_PROPOSALS || this == OMITS_NOTICES;
  }
}
