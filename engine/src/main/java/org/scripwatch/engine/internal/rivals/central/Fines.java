package org.scripwatch.engine.internal.rivals.central;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** The organisation checks posts at random, and deters violations by a fine. */
public final class Fines implements Mechanism {
  @Override
  public String name() {
    return "fines";
  }

  @Override
  public String description() {
    return "In the style of Fagundes et al. The organisation reads posts at random and collects a fine for each violation, which goes towards its checks.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("check-share", CentralChecks.SHARES, "fine", CentralChecks.FINES);
  }

  @Override
  public Regime start(Arena arena) {
    return new CentralChecks(arena, arena.parameter("check-share"), arena.parameter("fine"));
  }
}
