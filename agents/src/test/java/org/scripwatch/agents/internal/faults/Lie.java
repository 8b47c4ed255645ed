package org.scripwatch.agents.internal.faults;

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
  /** As leader, changes the state in the snapshots that it sends. */
  FORGES_SNAPSHOTS,
  /** As leader, gives the next seat other batches than the rest. */
  FEEDS_ANOTHER_BATCH,
  /** The same, and endorses whatever that seat makes of them. */
  BACKS_BOTH_BATCHES;

  /** Against these the bank promises that nothing wrong is certified, but not that it goes on. */
  boolean sabotagesRaft() {
    return this == FEEDS_ANOTHER_BATCH || this == BACKS_BOTH_BATCHES;
  }

  boolean callsTime() {
    return this == CALLS_TIME_EARLY || this == OMITS_PROPOSALS || this == OMITS_NOTICES;
  }
}
