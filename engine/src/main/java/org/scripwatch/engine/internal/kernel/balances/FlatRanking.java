package org.scripwatch.engine.internal.kernel.balances;

/**
 * A ranking for small caps: running totals, and a guide table (Chen and Asau, 1974) that nearly
 * always knows a rank's balance at the first look. All of it fits the fastest cache, whatever n.
 */
final class FlatRanking extends Ranking {
  private static final int SLOTS = 4096;

  private final int[] below;

  /** For each slot of 2^shift ranks, a balance last seen there. A stale one only costs time. */
  private final byte[] guide = new byte[SLOTS];

  private int shift;

  FlatRanking(int cap) {
    super(cap);
    below = new int[cap + 2];
  }

  @Override
  public int size() {
    return below[cap + 1];
  }

  @Override
  public int below(int balance) {
    return below[balance];
  }

  @Override
  public int balanceAt(int rank) {
    int balance = guide[rank >>> shift];
    return rank >= below[balance] && rank < below[balance + 1] ? balance : search(rank, balance);
  }

  private int search(int rank, int start) {
    int balance = start;
    while (rank < below[balance]) {
      balance--;
    }
    while (rank >= below[balance + 1]) {
      balance++;
    }
    guide[rank >>> shift] = (byte) balance;
    return balance;
  }

  @Override
  public void raise(int balance, int units) {
    // The first step stands apart because most moves have no other, and a loop is slow to start.
    stepUp(balance);
    for (int step = 1; step < units; step++) {
      stepUp(balance + step);
    }
  }

  @Override
  public void lower(int balance, int units) {
    stepDown(balance);
    for (int step = 1; step < units; step++) {
      stepDown(balance - step);
    }
  }

  private void stepUp(int balance) {
    int rank = --below[balance + 1];
    guide[rank >>> shift] = (byte) (balance + 1);
  }

  private void stepDown(int balance) {
    int rank = below[balance]++;
    guide[rank >>> shift] = (byte) (balance - 1);
  }

  @Override
  public void add(int balance, int members) {
    for (int above = balance + 1; above < below.length; above++) {
      below[above] = Math.addExact(below[above], members);
    }
    while (size() >>> shift >= SLOTS) {
      shift++;
    }
  }
}
