package org.scripwatch.engine.internal.rivals.peers;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/**
 * Axelrod's game carried over to posts. Seeing is free in his game, while here it is a check, so
 * the number of witnesses is a parameter. A newcomer takes up the temperament of the leaver.
 */
public final class Metanorms implements Mechanism {
  static final Map<String, List<Double>> PARAMETERS =
      Map.of("witnesses", List.of(2.0, 1.0, 4.0), "punishment", List.of(3.0, 0.5, 9.0));

  @Override
  public String name() {
    return "metanorms";
  }

  @Override
  public String description() {
    return "In the style of Axelrod. In groups of twenty, a vengeful witness removes a bad post and punishes its poster, and a witness who lets it pass may be punished too. Boldness and vengefulness evolve by the utility that they earn.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return PARAMETERS;
  }

  @Override
  public Regime start(Arena arena) {
    return new Groups(arena, false);
  }
}
