package org.scripwatch.engine.internal.kernel;

import java.util.List;

/** A community that plays generated rounds, one at a time. For one thread. */
public interface Kernel {
  /** Plays this many more rounds. The result does not depend on how they are split among calls. */
  void play(long rounds);

  /** How many members hold each number of units, from 0 to the cap. */
  int[] holders();

  /** All that has happened since the start. */
  Tally tally();

  /** What each of the model's types has done since the start; empty if all members are alike. */
  default List<TypeTally> byType() {
    return List.of();
  }
}
