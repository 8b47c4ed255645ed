package org.scripwatch.engine.internal.arena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.Regime;

/** When a member who is caught or sanctioned leaves and returns under a new name. */
final class NameChanges {
  private final double nameCost;
  private final boolean isSelfish;
  private final Cheats cheats;
  private final NameOwners owners;
  private final Accounting accounts;
  private final boolean[] caught;

  /** The turns that each name has lost since it was last admitted. */
  private final int[] refusals;

  private final Deque<Integer> fleeing = new ArrayDeque<>();
  private @Nullable Regime regime;

  NameChanges(Contest contest, Cheats cheats, NameOwners owners, Accounting accounts) {
    this.cheats = cheats;
    this.owners = owners;
    this.accounts = accounts;
    nameCost = contest.crowd().nameCost();
    isSelfish = contest.condition().isSelfish();
    caught = new boolean[contest.settings().agents()];
    refusals = new int[caught.length];
  }

  void begin(Regime started) {
    regime = started;
  }

  void noteCaught(int name) {
    caught[name] = true;
  }

  /** Whether the regime admits a poster, who may buy a new name for it. */
  boolean admits(int name) {
    boolean admitted = regime().admits(name);
    if (!admitted && caught[name] && buysAfterRefusal(name)) {
      buy(name);
      admitted = regime().admits(name);
    }
    refusals[name] = admitted ? 0 : refusals[name];
    return admitted;
  }

  /** Whether a member escapes a sanction by leaving. It leaves when the round ends. */
  boolean flees(int name, double sanction) {
    boolean flees = cost(name) < sanction || (sanction > 0 && alwaysFlees(name));
    if (flees) {
      fleeing.push(name);
    }
    return flees;
  }

  void endRound() {
    while (!fleeing.isEmpty()) {
      buy(fleeing.pop());
    }
  }

  /** Gives a name to a newcomer. */
  void replace(int name) {
    caught[name] = false;
    refusals[name] = 0;
    regime().replace(name);
  }

  /** What a new name costs in all; infinite for a member who would not weigh one. */
  double cost(int name) {
    boolean would = isSelfish || cheats.whitewashes(name);
    return would && regime != null
        ? regime.costOfNewName(name) + nameCost
        : Double.POSITIVE_INFINITY;
  }

  /**
   * A violator who is refused cannot tell for how long, so it buys a name once it has lost as many
   * turns as that costs.
   */
  private boolean buysAfterRefusal(int name) {
    int lostTurns = refusals[name]++;
    return cost(name) <= lostTurns * Math.signum(nameCost) || alwaysFlees(name);
  }

  private boolean alwaysFlees(int name) {
    return owners.strategyOf(name).flees() && Double.isFinite(regime().costOfNewName(name));
  }

  private void buy(int name) {
    accounts.destroy(name, nameCost);
    replace(name);
  }

  private Regime regime() {
    return requireNonNull(regime);
  }
}
