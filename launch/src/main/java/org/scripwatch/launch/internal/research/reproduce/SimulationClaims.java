package org.scripwatch.launch.internal.research.reproduce;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The claims of the paper's section 3, which reports its simulations. */
final class SimulationClaims {
  static final double BOUND = 0.005;
  static final double ROUNDS = 5;
  private static final double GAP = 0.152;
  private static final String SQUARED = "as a squared distance: ";

  private SimulationClaims() {}

  static List<Claim> judge(Measurements found) {
    Stability single = found.single().stability();
    return List.of(
        distance(single.at(Paper.AGENTS), found.gap()),
        bound("close", "Figure 1", "1,000 members", BOUND, single.at(Paper.AGENTS)),
        closerWhenLarger(single),
        longerRuns(single.at(Measurements.LONG_RUN_AGENTS), found.longRuns()),
        bound("close-100", "Section 3", "100 members", 10 * BOUND, single.hundred()),
        tenfold(single),
        fiveRounds("converges", "Figure 2", "single", found.single().convergence()),
        veryClose("very-close", "Figure 3", "single", found.single().convergence()),
        gap(found.gap()),
        twoOrders(found.gap(), single),
        moreWithNothing(found.splitEstimate()),
        bound(
            "close-split",
            "Figure 5",
            "1,000 members who split rewards",
            BOUND,
            found.split().stability().at(Paper.AGENTS)),
        fiveRounds("converges-split", "Figure 6", "split", found.split().convergence()),
        veryClose("very-close-split", "Figure 7", "split", found.split().convergence()),
        splitIsFaster(found.single().convergence(), found.split().convergence()));
  }

  /** The two distances are one matter, on which several of the other claims depend. */
  static Claim distance(RunStatistics largest, double gap) {
    return Claim.of(
            "distance",
            "Section 3",
            "Distances between distributions are Euclidean",
            "One distance for the variation of " + BOUND + " and the gap of " + GAP)
        .ours(
            "The variation is %.3f plain and %.4f squared. The gap is %.3f plain and %.4f squared",
            Math.sqrt(largest.median()), largest.median(), gap, gap * gap)
        .holdsIf(
            "both plain distances are within a factor 1.5 of the paper's",
            Claim.withinFactor(1.5, Math.sqrt(largest.median()), BOUND)
                && Claim.withinFactor(1.5, gap, GAP))
        .orReadAs(
            "as squared distances, except for the gap, by the same rule",
            Claim.withinFactor(1.5, largest.median(), BOUND) && Claim.withinFactor(1.5, gap, GAP));
  }

  static Claim bound(String id, String source, String who, double bound, RunStatistics largest) {
    return Claim.of(
            id,
            source,
            who + " stay close to the steady state",
            "The largest distance in a run is " + bound + " or less")
        .ours(
            "Largest plain distance %.3f to %.3f in %d runs; squared, %.4f to %.4f, median %.4f",
            Math.sqrt(largest.least()),
            Math.sqrt(largest.most()),
            largest.runs(),
            largest.least(),
            largest.most(),
            largest.median())
        .holdsIf(
            "the median run's plain distance is at most the paper's figure",
            Math.sqrt(largest.median()) <= bound)
        .orReadAs(
            SQUARED
                + "the median run's is at most 1.5 times the paper's figure"
                + (largest.least() > bound
                    ? ". That takes the figure as a rough one, since every run exceeds it"
                    : ""),
            largest.median() <= 1.5 * bound);
  }

  private static Claim closerWhenLarger(Stability stability) {
    List<Double> medians = stability.bySize().values().stream().map(RunStatistics::median).toList();
    double first = medians.get(0);
    return Claim.of(
            "larger",
            "Figure 1",
            "Larger communities stay closer",
            "Closer than with 1,000 members")
        .ours(
            "Largest squared distance %.4f with 1,000 members, %.4f with 10,000 (medians)",
            first, medians.get(medians.size() - 1))
        .holdsIf(
            "every larger size has a smaller median",
            medians.stream().skip(1).allMatch(median -> median < first));
  }

  private static Claim longerRuns(RunStatistics usual, RunStatistics longer) {
    return Claim.of(
            "longer",
            "Section 3",
            "1,000 rounds a member give the same picture",
            "No visible difference")
        .ours(
            "Largest squared distance %.5f, against %.5f in Figure 1 (medians, %,d members)",
            longer.median(), usual.median(), Measurements.LONG_RUN_AGENTS)
        .holdsIf(
            "the medians differ by under a tenth of Figure 1's 0.005",
            Math.abs(longer.median() - usual.median()) < BOUND / 10);
  }

  private static Claim tenfold(Stability stability) {
    double ratio = stability.hundred().median() / stability.at(Paper.AGENTS).median();
    return Claim.of(
            "tenfold", "Section 3", "100 members stray ten times as far as 1,000", "10 times")
        .ours("%.1f times in plain distance, %.1f times in squared", Math.sqrt(ratio), ratio)
        .holdsIf(
            "the ratio of median plain distances is within a factor 1.5 of 10",
            Claim.withinFactor(1.5, Math.sqrt(ratio), 10))
        .orReadAs(SQUARED + "the same rule", Claim.withinFactor(1.5, ratio, 10));
  }

  static Claim fiveRounds(String id, String source, String payout, Convergence convergence) {
    DoubleSummaryStatistics means = convergence.meansBySize();
    double plain = convergence.plain().mean();
    return Claim.of(
            id,
            source,
            "The extreme start converges in a constant number of rounds a member (" + payout + ")",
            "5 rounds a member suffice")
        .ours(
            "%.1f to %.1f on average, over all sizes, to a squared distance of 0.001; %s%.0f to a plain one",
            means.getMin(),
            means.getMax(),
            convergence.plain().most() >= Convergence.PATIENCE ? "over " : "",
            plain)
        .holdsIf("the mean time to a plain distance of 0.001 is at most 5", plain <= ROUNDS)
        .orReadAs(SQUARED + "the same rule, at every size", means.getMax() <= ROUNDS);
  }

  private static Claim veryClose(String id, String source, String payout, Convergence convergence) {
    double far = convergence.amongThousand(0.005).mean();
    double near = convergence.amongThousand(0.0005).mean();
    return Claim.of(
            id, source, "Coming closer takes little longer (" + payout + ")", "No significant rise")
        .ours("%.1f rounds a member to a squared distance of 0.005, %.1f to 0.0005", far, near)
        .holdsIf(
            "the time grows by less than the plain distance shrinks, which is √10 times",
            near / far < Math.sqrt(10));
  }

  static Claim gap(double plain) {
    return Claim.of(
            "gap",
            "Figure 4",
            "The two payouts have different steady states",
            "Euclidean distance " + GAP)
        .ours("Plain distance %.4f; squared, %.4f", plain, plain * plain)
        .holdsIf("the plain distance is within 2% of the paper's", Claim.within(0.02, plain, GAP));
  }

  private static Claim twoOrders(double gap, Stability stability) {
    double variation =
        RunStatistics.of(stability.bySize().values().stream().map(RunStatistics::median).toList())
            .median();
    double plain = gap / Math.sqrt(variation);
    double least = Math.pow(10, 1.5);
    return Claim.of(
            "two-orders",
            "Section 3",
            "That gap dwarfs the variation in Figure 1",
            "Two orders of magnitude")
        .ours(
            "%.1f times Figure 1's middle point when both are plain, %.0f times when both are squared, %.0f times when mixed",
            plain, plain * plain, gap / variation)
        .holdsIf(
            "in the same units the ratio is at least 32, which rounds to two orders",
            plain * plain >= least)
        .orReadAs(
            "as a plain gap over a squared variation, which are the paper's own two measures: the same rule",
            gap / variation >= least);
  }

  private static Claim moreWithNothing(SampledSteadyState split) {
    double single = Paper.SINGLE.steadyState()[0];
    double share = split.shares()[0];
    return Claim.of(
            "more-with-nothing", "Figure 4", "Splitting leaves more members with no token", "More")
        .ours("%.1f%% against %.1f%%", 100 * share, 100 * single)
        .holdsIf(
            "the share is higher by over three standard errors",
            share > single + 3 * split.error());
  }

  private static Claim splitIsFaster(Convergence single, Convergence split) {
    RunStatistics slow = single.amongThousand(Convergence.NEAR);
    RunStatistics fast = split.amongThousand(Convergence.NEAR);
    return Claim.of(
            "split-faster", "Figures 6 and 7", "Splitting converges faster", "Modestly faster")
        .ours(
            "%.1f rounds a member against %.1f, to a squared distance of 0.001",
            fast.mean(), slow.mean())
        .holdsIf(
            "the mean is lower by over three standard errors",
            slow.mean() - fast.mean() > 3 * Math.hypot(slow.error(), fast.error()));
  }
}
