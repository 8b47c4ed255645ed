package org.scripwatch.engine.internal.kernel.balances;

/** The members in order of balance. */
public interface Order {
  /** In place of a member, where there is none. */
  int NOBODY = -1;

  int size();

  /** How many members hold less than this, which is also the first rank of those who hold it. */
  int below(int balance);

  int balanceAt(int rank);
}
