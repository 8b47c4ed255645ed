package org.scripwatch.engine.internal.rivals.central;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/**
 * Some members are paid to check posts. The salary just covers the checks asked for, and is due
 * even if none is made.
 */
public final class Enforcers implements Mechanism {
  private static final int MEMBERS_PER_ENFORCER = 20;

  @Override
  public String name() {
    return "enforcers";
  }

  @Override
  public String description() {
    return "In the style of Balke et al. One member in twenty draws a salary to read posts at random, and a violator pays a fine.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("check-share", CentralChecks.SHARES, "fine", CentralChecks.FINES);
  }

  @Override
  public Regime start(Arena arena) {
    int staff = Math.max(2, arena.members() / MEMBERS_PER_ENFORCER);
    return new Staff(arena, staff, arena.parameter("check-share"), arena.parameter("fine"));
  }

  private record Staff(Arena arena, int size, double share, double fine) implements Regime {
    @Override
    public double badChance(int poster) {
      return arena.bestResponse(
          poster, share * arena.solvency() * arena.diligence(poster), fine, 0);
    }

    @Override
    public boolean publishes(int poster) {
      int onDuty = arena.random().nextInt(size);
      int enforcer = onDuty == poster ? (onDuty + 1) % size : onDuty;
      double paidFor = share * arena.solvency();
      arena.payWage(enforcer, paidFor * arena.monitorCost());
      boolean caught = arena.random().nextDouble() < paidFor && arena.check(enforcer);
      if (caught) {
        arena.fine(poster, fine);
      }
      return !caught;
    }
  }
}
