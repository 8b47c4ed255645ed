package org.scripwatch.engine.internal.rivals.central;

import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** The baseline: every post is published unread. */
public final class NoChecks implements Mechanism {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public String description() {
    return "Every post is published unread.";
  }

  @Override
  public Regime start(Arena arena) {
    return new CentralChecks(arena, 0, 0);
  }
}
