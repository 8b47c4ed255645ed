package org.scripwatch.engine.internal.kernel;

import java.util.BitSet;

/**
 * Each member's balance, in five bytes a member. A draw guesses until it finds a member who
 * qualifies, after the counts have shown that there is one.
 */
final class Members implements Split.Payers {
  private static final int NOBODY = FastKernel.NOBODY;

  private final Ranking ranking;
  private final Dice dice;
  private final int threshold;
  private final int deviators;
  private final int[] balances;
  private final boolean[] aside;

  /** The balances below the threshold at which a deviator does not volunteer. */
  private final boolean[] refusesAt;

  private int refusing;

  /** Deals the ranking's balances at random. The first members are the deviators. */
  Members(Ranking ranking, Dice dice, int threshold, int deviators, BitSet volunteerAt) {
    if (deviators < 0 || deviators > ranking.size()) {
      throw new IllegalArgumentException(deviators + " deviators among " + ranking.size());
    }
    this.ranking = ranking;
    this.dice = dice;
    this.threshold = threshold;
    this.deviators = deviators;
    balances = new int[ranking.size()];
    aside = new boolean[balances.length];
    refusesAt = new boolean[ranking.cap + 1];
    for (int member = 0; member < balances.length; member++) {
      int other = dice.below(member + 1);
      balances[member] = balances[other];
      balances[other] = ranking.balanceAt(member);
    }
    for (int balance = 0; balance < threshold; balance++) {
      refusesAt[balance] = !volunteerAt.get(balance);
    }
    for (int member = 0; member < deviators; member++) {
      refusing += refusesAt[balances[member]] ? 1 : 0;
    }
  }

  int balance(int member) {
    return balances[member];
  }

  /** A volunteer other than the poster and the approver, who is a volunteer or NOBODY. */
  int drawMonitor(int poster, int approver) {
    int others = ranking.below(threshold) - refusing - (approver == NOBODY ? 0 : 1);
    if (others < 2 && others == (volunteers(poster) ? 1 : 0)) {
      return NOBODY;
    }
    while (true) {
      int member = dice.below(balances.length);
      if (volunteers(member) && member != poster && member != approver) {
        return member;
      }
    }
  }

  boolean volunteers(int member) {
    return balances[member] < threshold && (member >= deviators || !refusesAt[balances[member]]);
  }

  /** A member with at least {@code from} units and less than {@code to}, other than these two. */
  int draw(int from, int to, int barred, int alsoBarred) {
    int able = ranking.below(to) - ranking.below(from);
    if (able <= 2 && able == holding(barred, from, to) + holding(alsoBarred, from, to)) {
      return NOBODY;
    }
    while (true) {
      int member = dice.below(balances.length);
      int balance = balances[member];
      if (balance >= from && balance < to && member != barred && member != alsoBarred) {
        return member;
      }
    }
  }

  private int holding(int member, int from, int to) {
    return member != NOBODY && balances[member] >= from && balances[member] < to ? 1 : 0;
  }

  void transfer(int payer, int recipient, int units) {
    take(payer, units);
    give(recipient, units);
  }

  /** Pays a monitor whatever the split can raise from the others. */
  void reward(int monitor, Split split) {
    aside[monitor] = true;
    int raised = split.collect(balances[monitor]);
    aside[monitor] = false;
    if (raised > 0) {
      give(monitor, raised);
    }
  }

  @Override
  public int setAside(int units) {
    while (true) {
      int member = dice.below(balances.length);
      if (balances[member] >= units && !aside[member]) {
        aside[member] = true;
        return member;
      }
    }
  }

  @Override
  public void charge(int payer, int units) {
    aside[payer] = false;
    take(payer, units);
  }

  private void take(int member, int units) {
    ranking.lower(balances[member], units);
    set(member, balances[member] - units);
  }

  private void give(int member, int units) {
    ranking.raise(balances[member], units);
    set(member, balances[member] + units);
  }

  private void set(int member, int balance) {
    if (member < deviators) {
      refusing += (refusesAt[balance] ? 1 : 0) - (refusesAt[balances[member]] ? 1 : 0);
    }
    balances[member] = balance;
  }
}
