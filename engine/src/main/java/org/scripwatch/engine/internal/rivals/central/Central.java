package org.scripwatch.engine.internal.rivals.central;

import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** The organisation reads every post before it is published, which is known as regimentation. */
public final class Central implements Mechanism {
  @Override
  public String name() {
    return "central";
  }

  @Override
  public String description() {
    return "In the style of Esteva et al.'s governors. The organisation reads each post and bears the cost.";
  }

  @Override
  public Regime start(Arena arena) {
    return new CentralChecks(arena, 1, 0);
  }
}
