package org.scripwatch.engine.internal.rivals.central;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** Fines that are too small to flee. */
public final class Dues implements Mechanism {
  @Override
  public String name() {
    return "dues";
  }

  @Override
  public String description() {
    return "The organisation reads posts at random, and collects a fine that is worth less than a post. A new name sits out its first turn, so paying is cheaper than leaving.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("check-share", CentralChecks.SHARES, "fine", List.of(0.5, 0.25, 0.75));
  }

  @Override
  public Regime start(Arena arena) {
    return new FirstTurns(arena)
        .before(new CentralChecks(arena, arena.parameter("check-share"), arena.parameter("fine")));
  }
}
