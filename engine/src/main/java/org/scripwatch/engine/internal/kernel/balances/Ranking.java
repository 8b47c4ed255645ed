package org.scripwatch.engine.internal.kernel.balances;

import java.util.Arrays;
import org.scripwatch.engine.internal.kernel.draws.Dice;

/**
 * The members in order of balance, kept as counts alone. Those who may monitor, pay or receive a
 * fee are each a range of ranks, so drawing one takes the same time however few they are. A rank
 * names a member only until the next change.
 */
public abstract sealed class Ranking implements Order permits FlatRanking, TreeRanking {
  /** Up to this cap, a step for each unit moved is cheaper than walking a tree. */
  private static final int LARGEST_FLAT_CAP = 127;

  public final int cap;

  Ranking(int cap) {
    this.cap = cap;
  }

  public static Ranking empty(int cap) {
    return cap <= LARGEST_FLAT_CAP ? new FlatRanking(cap) : new TreeRanking(cap);
  }

  /** Starts with so many holders of each balance. */
  public static Ranking of(int[] holders, int cap) {
    long members = Arrays.stream(holders).asLongStream().sum();
    if (holders.length > cap + 1
        || Arrays.stream(holders).anyMatch(count -> count < 0)
        || members < 2
        || members > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "expected counts of 2 or more members by balance, from 0 to " + cap + " units");
    }
    Ranking ranking = empty(cap);
    for (int balance = 0; balance < holders.length; balance++) {
      ranking.add(balance, holders[balance]);
    }
    return ranking;
  }

  /** Gives one holder of this balance some units, at least one. */
  public abstract void raise(int balance, int units);

  /** Takes some units, at least one, from one holder of this balance. */
  public abstract void lower(int balance, int units);

  /** Adds holders of this balance, or removes them if the number is negative. */
  public abstract void add(int balance, int members);

  /** Every member's balance, in a random order. */
  public final int[] deal(Dice dice) {
    int[] balances = new int[size()];
    for (int rank = 0; rank < balances.length; rank++) {
      int other = dice.below(rank + 1);
      balances[rank] = balances[other];
      balances[other] = balanceAt(rank);
    }
    return balances;
  }

  public final int holdersOf(int balance) {
    return below(balance + 1) - below(balance);
  }

  public final int[] holders() {
    int[] holders = new int[cap + 1];
    Arrays.setAll(holders, this::holdersOf);
    return holders;
  }
}
