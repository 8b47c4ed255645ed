package org.scripwatch.engine.internal.runs;

import java.security.SecureRandom;
import org.scripwatch.scrip.internal.rules.Chance;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The seeds of many runs. Each follows from the run's place, whichever thread or host plays it. */
public final class Seeds {
  private Seeds() {}

  /** The scenario's seed, or else a new one, small enough for any reader of JSON. */
  public static long read(Scenario scenario) {
    return scenario
        .whole(Key.SEED, Long.MIN_VALUE, Long.MAX_VALUE)
        .orElseGet(() -> new SecureRandom().nextLong(Integer.MAX_VALUE));
  }

  /** The seed of the run at this place in an experiment. */
  public static long of(long seed, long place) {
    return Chance.of(seed, place, Chance.Purpose.RUN).bits();
  }
}
