package org.scripwatch.engine.internal.kernel;

import java.util.List;

/** A community that plays generated rounds, one at a time. For one thread. */
public interface Kernel {
  /** Plays on. How the rounds are cut into calls changes nothing. */
  void play(long rounds);

  /** How many members hold each number of units, from 0 to the cap. */
  int[] holders();

  /** All that has happened since the start. */
  Tally tally();

  /** The same for each of the model's types; empty if all members are alike. */
  default List<TypeTally> byType() {
    return List.of();
  }
}
