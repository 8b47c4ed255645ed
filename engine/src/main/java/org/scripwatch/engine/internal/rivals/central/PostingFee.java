package org.scripwatch.engine.internal.rivals.central;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** Posters pay for their own checks, and nobody is fined. */
public final class PostingFee implements Mechanism {
  @Override
  public String name() {
    return "fee";
  }

  @Override
  public String description() {
    return "The organisation reads posts at random, and charges the poster what the check costs, whatever it finds. A new name sits out its first turn.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("check-share", CentralChecks.SHARES);
  }

  @Override
  public Regime start(Arena arena) {
    return new FirstTurns(arena).before(new Charged(arena, arena.parameter("check-share")));
  }

  private record Charged(Arena arena, double share) implements Regime {
    @Override
    public double badChance(int poster) {
      return arena.bestResponse(poster, share, 0, 0);
    }

    @Override
    public boolean publishes(int poster) {
      if (arena.random().nextDouble() >= share) {
        return true;
      }
      arena.fine(poster, arena.monitorCost());
      return !arena.check(Arena.ORGANISATION);
    }
  }
}
