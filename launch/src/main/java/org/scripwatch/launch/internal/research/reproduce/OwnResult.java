package org.scripwatch.launch.internal.research.reproduce;

import java.util.List;
import java.util.Locale;
import org.scripwatch.engine.internal.kernel.Tally;

/** Something that we found beyond what the paper claims. It has no verdict. */
record OwnResult(String id, String title, String text) {
  static List<OwnResult> all(Measurements found) {
    return List.of(monitoringCost(), unfunded(found.inadvertent()), collapse(found.supplies()));
  }

  private static OwnResult monitoringCost() {
    double cost = Paper.SINGLE.settings().monitorCost();
    return new OwnResult(
        "monitoring-cost",
        "Splitting the reward makes monitoring worth far more",
        String.format(
            Locale.ROOT,
            "The paper calls k = 5 arbitrary, and does not say that it is an equilibrium. At our δ = 0.99 it is one up to a check's cost of %.3f with one payer, and up to %.3f when rewards are split. At α = %s one payer leaves a regret of %.4f a time unit.",
            Paper.SINGLE.maxMonitorCost(),
            Paper.SPLIT.maxMonitorCost(),
            cost,
            Paper.SINGLE.regret()));
  }

  private static OwnResult unfunded(Played run) {
    Tally tally = run.tally();
    return new OwnResult(
        "unfunded",
        "Two tokens a member are too few for welfare",
        String.format(
            Locale.ROOT,
            "The paper's simulations use a = 2 to study the steady state, not welfare. At that supply %.0f%% of rounds are unfunded, and monitoring pays only above C = %.2f.",
            100.0 * tally.unfunded() / tally.rounds(),
            run.breakEven(tally.rounds(), tally.publishedBad())));
  }

  private static OwnResult collapse(List<SupplyLevel> supplies) {
    SupplyLevel last =
        supplies.stream()
            .filter(SupplyLevel::monitored)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    SupplyLevel end = supplies.get(supplies.size() - 1);
    return new OwnResult(
        "collapse",
        "With split rewards, monitoring can end before the average reaches the threshold",
        String.format(
            Locale.ROOT,
            "The paper reports that in the setting of Friedman et al. it ends at a = k. With split rewards and our δ = 0.99, the highest equilibrium threshold falls from %d to %d as a rises from %d to %d. At a = %d the threshold is %d and welfare is %.3f. That point depends on δ, which the paper leaves open.",
            supplies.get(0).threshold(),
            last.threshold(),
            supplies.get(0).average(),
            last.average(),
            end.average(),
            end.threshold(),
            end.welfare()));
  }
}
