package org.scripwatch.engine.internal.arena;

/**
 * The organisation's money. One that must break even slows its spending as its reserve runs down,
 * so that it goes on checking a little, and can earn again.
 */
public final class Treasury {
  /**
   * The checks that its reserve pays for. It starts with that much, and never gets more from
   * outside.
   */
  public static final int RESERVE = 100;

  private final double reserve;
  private double money;

  Treasury(boolean mustBreakEven, double monitorCost) {
    reserve = RESERVE * monitorCost;
    money = mustBreakEven ? reserve : Double.POSITIVE_INFINITY;
  }

  double solvency() {
    return money >= reserve ? 1 : money * RESERVE < reserve ? 0 : money / reserve;
  }

  /** Gives as much of the amount as there is. */
  double spend(double amount) {
    double spent = Math.min(amount, money);
    money -= spent;
    return spent;
  }

  void collect(double amount) {
    money += amount;
  }
}
