package org.scripwatch.engine.internal.kernel.balances;

/**
 * Collects a reward from many members, as the rulebook does: a token each from distinct payers,
 * going round again if they are too few, and then unit by unit from those who hold parts of a
 * token.
 */
public final class SplitPayout {
  /** The members, by whatever number a kernel knows them. */
  public interface Payers {
    /** Draws a member who holds these units and is not set aside, and sets it aside. One exists. */
    int setAside(int units);

    /** Takes units from a member that was set aside, and puts it back. */
    void charge(int payer, int units);
  }

  private final Amounts amounts;
  private final Order ranking;
  private final Payers payers;
  private final int[] drawn;

  public SplitPayout(Amounts amounts, Order ranking, Payers payers) {
    this.amounts = amounts;
    this.ranking = ranking;
    this.payers = payers;
    drawn = new int[amounts.reward()];
  }

  /** Returns the units raised for a monitor with this balance, whom the caller has set aside. */
  public int collect(int monitorBalance) {
    int owed = collect(monitorBalance, amounts.reward(), amounts.fee());
    return amounts.reward() - collect(monitorBalance, owed, 1);
  }

  private int collect(int monitorBalance, int amount, int share) {
    int owed = amount;
    while (owed > 0) {
      int able = othersWith(Math.min(share, owed), monitorBalance);
      if (able == 0) {
        break;
      }
      int laps =
          share == 1 && owed / 2 >= able ? Math.min(owed / able, poorest(monitorBalance)) : 1;
      owed = goRound(monitorBalance, owed, laps * share);
    }
    return owed;
  }

  /** Nobody is charged until all are drawn, so that the ranking holds still meanwhile. */
  private int goRound(int monitorBalance, int amount, int share) {
    int count = 0;
    int able = othersWith(share, monitorBalance);
    int owed = amount;
    for (; owed >= share && count < able; owed -= share) {
      drawn[count++] = payers.setAside(share);
    }
    if (owed > 0 && owed < share && count < othersWith(owed, monitorBalance)) {
      payers.charge(payers.setAside(owed), owed);
      owed = 0;
    }
    for (int place = 0; place < count; place++) {
      payers.charge(drawn[place], share);
    }
    return owed;
  }

  private int othersWith(int units, int monitorBalance) {
    return ranking.size() - ranking.below(units) - (monitorBalance >= units ? 1 : 0);
  }

  /** The least that a payer holds: so many laps of one unit can be taken in one go. */
  private int poorest(int monitorBalance) {
    int rank = ranking.below(1);
    int least = ranking.balanceAt(rank);
    return least == monitorBalance ? ranking.balanceAt(rank + 1) : least;
  }
}
