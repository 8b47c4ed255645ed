package org.scripwatch.engine.internal.kernel.fast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.kernel.balances.Order;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.balances.SplitPayout;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.engine.internal.kernel.draws.WeightedChoice;

/**
 * The members of several types, counted by type and balance. A member is known by those two numbers
 * in one, since all who share them are alike.
 */
final class Cohorts implements Order, SplitPayout.Payers {
  static final int NOBODY = -1;

  private static final int BALANCE_BITS = 17;

  private final Ranking[] byType;
  private final Dice dice;
  private final int[] sizes;
  private final int size;

  /** Scratch space: for each type, how many of the types before it may be drawn. */
  private final int[] upTo;

  private final WeightedChoice bySize;

  /** For each member, how many like it may not be drawn to pay a share. */
  private final int[][] aside;

  /** Deals the balances at random. */
  Cohorts(Ranking all, int[] sizes, Dice dice) {
    this.dice = dice;
    this.sizes = sizes;
    size = all.size();
    upTo = new int[sizes.length + 1];
    bySize = new WeightedChoice(Arrays.stream(sizes).asDoubleStream().toArray());
    aside = new int[sizes.length][all.cap + 1];
    byType = new Ranking[sizes.length];
    int[] balances = all.deal(dice);
    for (int type = 0, next = 0; type < sizes.length; next += sizes[type++]) {
      byType[type] = Ranking.empty(all.cap);
      for (int member = next; member < next + sizes[type]; member++) {
        byType[type].add(balances[member], 1);
      }
    }
  }

  static int type(int member) {
    return member >> BALANCE_BITS;
  }

  static int balance(int member) {
    return member & ((1 << BALANCE_BITS) - 1);
  }

  int any(int type) {
    return type << BALANCE_BITS | byType[type].balanceAt(dice.below(sizes[type]));
  }

  /** The same as {@link #drawBelow}, but faster if most are below it. */
  int drawLikelyBelow(int[] limits, int barred, int alsoBarred) {
    int type = bySize.draw(dice);
    int rank = dice.below(sizes[type]);
    int balance = byType[type].balanceAt(rank);
    int member = type << BALANCE_BITS | balance;
    return balance < limits[type] && isFree(member, rank, barred, alsoBarred)
        ? member
        : drawBelow(limits, barred, alsoBarred);
  }

  /** The first holders of a balance stand for those who are barred. */
  private boolean isFree(int member, int rank, int barred, int alsoBarred) {
    int place = rank - byType[type(member)].below(balance(member));
    return place > 1 || place >= (member == barred ? 1 : 0) + (member == alsoBarred ? 1 : 0);
  }

  /** How many of a type hold less than this. */
  int below(int type, int balance) {
    return byType[type].below(balance);
  }

  /**
   * One who holds less than its type's limit, other than two distinct members, either of which may
   * be NOBODY.
   */
  int drawBelow(int[] limits, int barred, int alsoBarred) {
    int total = countBelow(limits);
    if (total <= 2 && total == within(limits, barred) + within(limits, alsoBarred)) {
      return NOBODY;
    }
    while (true) {
      int drawn = dice.below(total);
      int type = typeAt(drawn);
      int rank = drawn - upTo[type];
      int member = type << BALANCE_BITS | byType[type].balanceAt(rank);
      if (isFree(member, rank, barred, alsoBarred)) {
        return member;
      }
    }
  }

  /** The same for a caller who needs only the type. The balance is then given as 0. */
  int drawTypeBelow(int[] limits, int barred) {
    int total = countBelow(limits);
    int others = total - within(limits, barred);
    if (others == 0) {
      return NOBODY;
    }
    int drawn = dice.below(others);
    // The last place stands in for that of the barred member.
    return typeAt(drawn == upTo[type(barred)] && others < total ? others : drawn) << BALANCE_BITS;
  }

  private int countBelow(int[] limits) {
    int total = 0;
    for (int type = 0; type < limits.length; type++) {
      total += byType[type].below(limits[type]);
      upTo[type + 1] = total;
    }
    return total;
  }

  private int typeAt(int drawn) {
    int type = 0;
    for (int next = 1; next < sizes.length; next++) {
      type += (upTo[next] - 1 - drawn) >>> (Integer.SIZE - 1);
    }
    return type;
  }

  private static int within(int[] limits, int member) {
    return member == NOBODY ? 0 : (balance(member) - limits[type(member)]) >>> (Integer.SIZE - 1);
  }

  /** Changes a balance by some units, and gives the member as it then is. */
  int add(int member, int units) {
    if (units > 0) {
      byType[type(member)].raise(balance(member), units);
    } else if (units < 0) {
      byType[type(member)].lower(balance(member), -units);
    }
    return member + units;
  }

  void setAside(int member, int change) {
    aside[type(member)][balance(member)] += change;
  }

  @Override
  public int setAside(int units) {
    for (int type = 0; type < sizes.length; type++) {
      upTo[type + 1] = upTo[type] + sizes[type] - byType[type].below(units);
    }
    while (true) {
      int drawn = dice.below(upTo[sizes.length]);
      int type = typeAt(drawn);
      int rank = drawn - upTo[type] + byType[type].below(units);
      int balance = byType[type].balanceAt(rank);
      if (rank - byType[type].below(balance) >= aside[type][balance]) {
        aside[type][balance]++;
        return type << BALANCE_BITS | balance;
      }
    }
  }

  @Override
  public void charge(int payer, int units) {
    setAside(payer, -1);
    add(payer, -units);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int below(int balance) {
    int total = 0;
    for (Ranking ranking : byType) {
      total += ranking.below(balance);
    }
    return total;
  }

  /** Slow, and needed only when the payers of a reward are very few. */
  @Override
  public int balanceAt(int rank) {
    return IntStream.range(0, aside[0].length)
        .filter(balance -> below(balance + 1) > rank)
        .findFirst()
        .orElseThrow();
  }
}
