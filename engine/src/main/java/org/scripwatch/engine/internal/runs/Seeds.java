package org.scripwatch.engine.internal.runs;

import org.scripwatch.scrip.internal.rules.Chance;

/** The seeds of many runs. Each follows from the run's place, whichever thread or host plays it. */
public final class Seeds {
  private Seeds() {}

  /** The seed of the run at this place in an experiment. */
  public static long of(long seed, long place) {
    return Chance.of(seed, place, Chance.Purpose.RUN).bits();
  }
}
