package org.scripwatch.engine.internal.kernel;

/** One account in a simulation that tells its members apart. A member may hold several. */
final class Account {
  /** Accounts whose holders act together. */
  static final class Coalition {
    int volunteers;
  }

  final int number;
  final Cohort cohort;
  final Coalition coalition;
  int balance;
  boolean suspended;
  boolean volunteers;

  /** Whether it may not be drawn to pay a share of the reward that is being collected. */
  boolean aside;

  Account(int number, Cohort cohort, Coalition coalition) {
    this.number = number;
    this.cohort = cohort;
    this.coalition = coalition;
  }

  boolean partnerVolunteers() {
    return coalition.volunteers > (volunteers ? 1 : 0);
  }
}
