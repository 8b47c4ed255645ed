package org.scripwatch.engine.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The members who qualify for some role by their balance. While they are many, a draw guesses among
 * all members. Once they are rare it guesses from a shortlist, so that it still takes constant time
 * on average: a long run of changes lies between any two scans that draw the list up.
 */
final class Pool {
  private static final int RARE = 16;

  final int from;
  final int to;

  private final int[] balances;
  private final Dice dice;
  private final int deviators;
  private final BitSet deviatorsAt;

  /** All who qualify, and some who once did. Empty while it is not kept. */
  private final int[] shortlist;

  private final boolean[] listed;
  private int length;

  /** Those with at least {@code from} units and less than {@code to}. */
  Pool(int[] balances, Dice dice, int from, int to) {
    this(balances, dice, from, to, 0, new BitSet());
  }

  /** The same, except that the first members are in it only at these balances. */
  Pool(int[] balances, Dice dice, int from, int to, int deviators, BitSet deviatorsAt) {
    this.balances = balances;
    this.dice = dice;
    this.from = from;
    this.to = to;
    this.deviators = deviators;
    this.deviatorsAt = deviatorsAt.get(0, to);
    shortlist = new int[2 * (balances.length / RARE)];
    listed = new boolean[balances.length];
  }

  boolean has(int member) {
    int balance = balances[member];
    // One test for both ends of the range.
    return ((balance - from) | (to - 1 - balance)) >= 0
        && (member >= deviators || deviatorsAt.get(balance));
  }

  boolean isRare(int size) {
    return size < balances.length / RARE;
  }

  /** Draws uniformly from a pool that is not rare. */
  int guess() {
    while (true) {
      int member = dice.below(balances.length);
      if (has(member)) {
        return member;
      }
    }
  }

  /** Draws uniformly from a rare pool, which from now on must hear of every change. */
  int pick() {
    if (length == 0) {
      for (int member = 0; member < balances.length; member++) {
        list(member);
      }
    }
    while (true) {
      int place = dice.below(length);
      int member = shortlist[place];
      if (has(member)) {
        return member;
      }
      listed[member] = false;
      shortlist[place] = shortlist[--length];
    }
  }

  /** Notes a member's new balance, and says whether the shortlist is still kept. */
  boolean changed(int member) {
    if (length > 0) {
      list(member);
    }
    return length > 0;
  }

  private void list(int member) {
    if (!has(member) || listed[member]) {
      return;
    }
    if (length == shortlist.length) {
      Arrays.fill(listed, false);
      length = 0;
    } else {
      listed[member] = true;
      shortlist[length++] = member;
    }
  }
}
