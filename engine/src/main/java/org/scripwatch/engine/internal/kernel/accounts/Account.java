package org.scripwatch.engine.internal.kernel.accounts;

/** One account in a simulation that tells its members apart. A member may hold several. */
public final class Account {
  /** Accounts whose holders act together. */
  static final class Coalition {
    int volunteers;
  }

  final int number;
  public final Cohort cohort;
  final Coalition coalition;
  public int balance;
  boolean suspended;
  boolean volunteers;

  /** From this balance on it does not volunteer, whatever its type's plan. */
  int limit = Integer.MAX_VALUE;

  /** Whether it may not be drawn to pay a share of the reward that is being collected. */
  boolean aside;

  Account(int number, Cohort cohort, Coalition coalition) {
    this.number = number;
    this.cohort = cohort;
    this.coalition = coalition;
  }

  public boolean partnerVolunteers() {
    return coalition.volunteers > (volunteers ? 1 : 0);
  }
}
