package org.scripwatch.engine.internal.arena;

import org.scripwatch.engine.Arena;

/** What each name, each member and the organisation gain and lose in one run. */
final class Accounting {
  final Treasury treasury;
  ArenaTotals totals = new ArenaTotals();

  private final NameOwners owners;
  private final double[] byName;
  private final double monitorCost;

  /** What each name has paid of the costs that all share. */
  private double shared;

  Accounting(Contest contest, NameOwners owners) {
    this.owners = owners;
    monitorCost = contest.settings().monitorCost();
    byName = new double[contest.settings().agents()];
    treasury =
        new Treasury(
            contest.condition().has(Environment.NO_BUDGET)
                || contest.condition().has(Environment.OPEN),
            monitorCost);
  }

  void add(int name, double utility) {
    byName[name] += utility;
    owners.add(name, utility);
  }

  void destroy(int name, double utility) {
    add(name, -utility);
    totals.destroyed += utility;
  }

  void chargeCheck(int monitor) {
    totals.checks++;
    if (monitor == Arena.ORGANISATION) {
      totals.organisationCost += treasury.spend(monitorCost);
    } else {
      add(monitor, -monitorCost);
    }
  }

  /** No strategy changes a member's part of it, so members leave it out when they compare. */
  void shareCheck() {
    totals.checks++;
    shared += monitorCost / byName.length;
  }

  void payWage(int name, double amount) {
    double paid = treasury.spend(amount);
    add(name, paid);
    totals.organisationCost += paid;
  }

  void fine(int name, double amount) {
    add(name, -amount);
    totals.fines += amount;
    treasury.collect(amount);
  }

  double utility(int name) {
    return byName[name] - shared;
  }
}
