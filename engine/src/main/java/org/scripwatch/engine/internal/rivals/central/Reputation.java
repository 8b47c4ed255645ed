package org.scripwatch.engine.internal.rivals.central;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** A violation lowers a public score, and a member whose score is too low cannot post. */
public final class Reputation implements Mechanism {
  /** The part of its lost reputation that a member still lacks after one more turn. */
  private static final double MEMORY = 0.95;

  @Override
  public String name() {
    return "reputation";
  }

  @Override
  public String description() {
    return "In the style of Grizard et al. The organisation's controllers read posts at random. A violation halves a reputation, and each turn restores 5% of what is missing. A member below the bar cannot post; a new name starts at 1.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("check-share", CentralChecks.SHARES, "reputation-bar", List.of(0.6, 0.3, 0.9));
  }

  @Override
  public Regime start(Arena arena) {
    return new Register(arena);
  }

  private static final class Register implements Regime {
    private final Arena arena;
    private final double share;
    private final double bar;
    private final double[] reputations;
    private double lastReputation = Double.NaN;
    private double turns;

    Register(Arena arena) {
      this.arena = arena;
      share = arena.parameter("check-share");
      bar = arena.parameter("reputation-bar");
      reputations = new double[arena.members()];
      Arrays.fill(reputations, 1);
    }

    @Override
    public boolean admits(int poster) {
      reputations[poster] = 1 - MEMORY * (1 - reputations[poster]);
      return reputations[poster] >= bar;
    }

    @Override
    public double badChance(int poster) {
      if (reputations[poster] != lastReputation) {
        lastReputation = reputations[poster];
        turns = Math.log((1 - bar) / (1 - lastReputation / 2)) / Math.log(MEMORY);
      }
      return arena.bestResponse(poster, share, 0, Math.max(0, Math.floor(turns)));
    }

    @Override
    public boolean publishes(int poster) {
      boolean caught = arena.random().nextDouble() < share && arena.check(Arena.ORGANISATION);
      if (caught) {
        reputations[poster] /= 2;
      }
      return !caught;
    }

    @Override
    public void replace(int member) {
      reputations[member] = 1;
    }
  }
}
