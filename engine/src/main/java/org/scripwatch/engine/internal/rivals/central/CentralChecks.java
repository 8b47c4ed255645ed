package org.scripwatch.engine.internal.rivals.central;

import java.util.List;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;

/** The organisation checks a share of the posts itself, and fines the violators that it finds. */
public record CentralChecks(Arena arena, double share, double fine) implements Regime {
  /** The shares that rivals are tuned over. */
  public static final List<Double> SHARES = List.of(1.0, 0.7, 0.55, 0.3, 0.15, 0.1, 0.05);

  /** A larger fine always deters more cheaply, so tuning would only find the largest on offer. */
  static final List<Double> FINES = List.of(10.0);

  @Override
  public double badChance(int poster) {
    return arena.bestResponse(poster, share, fine, 0);
  }

  @Override
  public boolean publishes(int poster) {
    if (arena.random().nextDouble() >= share || !arena.check(Arena.ORGANISATION)) {
      return true;
    }
    arena.fine(poster, fine);
    return false;
  }
}
