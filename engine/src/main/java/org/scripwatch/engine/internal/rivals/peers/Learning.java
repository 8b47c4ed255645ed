package org.scripwatch.engine.internal.rivals.peers;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** Metanorms among members who see only their own payoffs. */
public final class Learning implements Mechanism {
  @Override
  public String name() {
    return "learning";
  }

  @Override
  public String description() {
    return "In the style of Mahmoud et al. As under metanorms, but nobody is replaced by offspring. A member grows bolder if its violations paid, and more vengeful if letting them pass cost it more than punishing did.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Metanorms.PARAMETERS;
  }

  @Override
  public Regime start(Arena arena) {
    return new Groups(arena, true);
  }
}
