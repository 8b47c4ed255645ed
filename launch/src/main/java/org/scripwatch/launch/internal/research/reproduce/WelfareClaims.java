package org.scripwatch.launch.internal.research.reproduce;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.launch.internal.output.page.Numbers;

/** The claims of the paper's section 2.3, on welfare. */
final class WelfareClaims {
  private static final String SOURCE = "Section 2.3";
  private static final String RULE =
      "the break-even cost, with every round counted, is within 1% of the formula";

  private WelfareClaims() {}

  static List<Claim> judge(Measurements found) {
    return List.of(
        inadvertent(found.inadvertent()),
        strategic(found.strategic()),
        rises(found.supplies()),
        thresholdFalls(found.supplies()),
        collapse(found.supplies()),
        criticalPoint(found.supplies()));
  }

  static Claim inadvertent(Played run) {
    Tally tally = run.tally();
    double formula = Welfare.paperBreakEvenCost(run.settings());
    double perRound = run.breakEven(tally.rounds(), tally.publishedBad());
    double perPost = run.breakEven(tally.submitted(), tally.publishedBad());
    return Claim.of(
            "welfare-inadvertent",
            SOURCE,
            "Monitoring pays when inadvertent violations are costly",
            "C > (b + α)/b, here "
                + Numbers.decimal(formula)
                + ", even if some posters lack a token")
        .ours(
            "C > %.3f, since %.0f%% of rounds are unfunded; for each submitted post, C > %.3f",
            perRound, 100.0 * tally.unfunded() / tally.rounds(), perPost)
        .holdsIf(RULE, Claim.within(0.01, perRound, formula))
        .orReadAs(
            "for each submitted post, leaving out unfunded rounds",
            Claim.within(0.01, perPost, formula));
  }

  private static Claim strategic(Played run) {
    Tally tally = run.tally();
    double formula = Welfare.paperBreakEvenCost(run.settings());
    double perRound = run.breakEven(tally.rounds(), tally.publishedBad());
    double forgiven = run.breakEven(tally.submitted(), 0);
    return Claim.of(
            "welfare-strategic",
            SOURCE,
            "Monitoring pays when strategic violations are costly",
            String.format(Locale.ROOT, "C > κ − 1 + (1 − 1/κ)α, here %.3f", formula))
        .ours(
            "C > %.3f; for each submitted post, %.3f; and if unchecked violations cost nothing, %.3f",
            perRound, run.breakEven(tally.submitted(), tally.publishedBad()), forgiven)
        .holdsIf(RULE, Claim.within(0.01, perRound, formula))
        .orReadAs(
            "for each submitted post, leaving out the cost of unchecked violations",
            Claim.within(0.01, forgiven, formula));
  }

  private static Claim rises(List<SupplyLevel> supplies) {
    List<SupplyLevel> working = supplies.stream().filter(SupplyLevel::monitored).toList();
    SupplyLevel last = working.get(working.size() - 1);
    return Claim.of(
            "welfare-rises",
            SOURCE,
            "Welfare rises with the supply of tokens",
            "Monotonically, up to a critical average")
        .ours(
            "From %.3f a round at a = %s to %.3f at a = %s",
            working.get(0).welfare(), working.get(0).average(), last.welfare(), last.average())
        .holdsIf(
            "while members monitor, no step in a lowers welfare by over 0.005",
            everyStep(working, (before, after) -> after.welfare() >= before.welfare() - 0.005));
  }

  private static Claim thresholdFalls(List<SupplyLevel> supplies) {
    return Claim.of(
            "threshold-falls",
            SOURCE,
            "The equilibrium threshold falls as tokens grow plentiful",
            "It decreases")
        .ours(
            "The highest is %s as a goes from %d to %d, with split rewards",
            supplies.stream()
                .map(at -> String.valueOf(at.threshold()))
                .collect(Collectors.joining(", ")),
            supplies.get(0).average(),
            supplies.get(supplies.size() - 1).average())
        .holdsIf(
            "no step in a raises it",
            everyStep(supplies, (before, after) -> after.threshold() <= before.threshold()));
  }

  static Claim collapse(List<SupplyLevel> supplies) {
    SupplyLevel best = Collections.max(supplies, Comparator.comparingDouble(SupplyLevel::welfare));
    SupplyLevel last = supplies.get(supplies.size() - 1);
    SupplyLevel end = supplies.stream().filter(at -> !at.monitored()).findFirst().orElse(last);
    boolean collapses = !end.monitored() && end.welfare() <= 0;
    return Claim.of(
            "collapse",
            SOURCE,
            "Too many tokens end all monitoring",
            "Nobody volunteers, and welfare drops to 0")
        .ours(
            "At the highest threshold, %.3f a round at a = %s; at a = %s the threshold is %d and welfare %.3f",
            best.welfare(), best.average(), end.average(), end.threshold(), end.welfare())
        .holdsIf(
            "at some a no threshold from a + 1 to "
                + SupplyLevel.SEARCHED
                + " is an equilibrium, and welfare is at most 0",
            collapses);
  }

  private static Claim criticalPoint(List<SupplyLevel> supplies) {
    SupplyLevel last =
        supplies.stream()
            .filter(SupplyLevel::monitored)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    return Claim.of(
            "critical-point",
            SOURCE,
            "The collapse comes when the average reaches the threshold",
            "At a = k, as in the scrip systems that it builds on")
        .ours(
            "The last whole a with monitoring is %d, where the equilibrium thresholds are %d to %d",
            last.average(), last.lowestThreshold(), last.threshold())
        .holdsIf(
            "at that a, some equilibrium threshold is at most a + 2",
            last.lowestThreshold() <= last.average() + 2);
  }

  private static boolean everyStep(
      List<SupplyLevel> supplies, BiPredicate<SupplyLevel, SupplyLevel> rule) {
    return IntStream.range(1, supplies.size())
        .allMatch(step -> rule.test(supplies.get(step - 1), supplies.get(step)));
  }
}
