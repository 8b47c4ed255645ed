package org.scripwatch.engine.internal.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.RulebookKernel;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.scrip.internal.settings.MemberType;

/** What an experiment showed. Its intervals are over repetitions, or over one run's batches. */
public final class ExperimentResults {
  private static final int TIME_UNITS_PER_BATCH = 10;

  private final Experiment experiment;
  private final Trace first;
  private final List<Stretch> samples;
  private final List<Drift> drifts;
  private final double seconds;

  private ExperimentResults(
      Experiment experiment,
      Trace first,
      List<Stretch> samples,
      List<Drift> drifts,
      double seconds) {
    this.drifts = drifts;
    this.experiment = experiment;
    this.first = first;
    this.samples = samples;
    this.seconds = seconds;
  }

  /** Plays every repetition; any thread may tell {@code progress} of rounds played. */
  public static ExperimentResults of(Experiment experiment, int threads, LongConsumer progress) {
    long start = System.nanoTime();
    List<Trace> first = new ArrayList<>();
    List<Stretch> runs = new ArrayList<>();
    List<Drift> drifts = new ArrayList<>();
    Parallel.stream(
        threads,
        experiment.repetitions(),
        repetition -> Trace.play(experiment, repetition, repetition == 0, progress),
        trace -> {
          runs.add(trace.measured());
          drifts.add(Drift.between(trace.batches()));
          if (first.isEmpty()) {
            first.add(trace);
          }
        });
    return new ExperimentResults(
        experiment,
        first.get(0),
        runs.size() > 1 ? runs : first.get(0).batches(),
        runs.size() > 1 ? drifts : Drift.ofPairs(first.get(0).batches()),
        (System.nanoTime() - start) / 1e9);
  }

  /** Plays the first repetition in this thread, for its means alone: no series, no intervals. */
  public static ExperimentResults brief(Experiment experiment) {
    long start = System.nanoTime();
    Trace trace = Trace.play(experiment, 0, false, rounds -> {});
    return new ExperimentResults(
        experiment, trace, List.of(trace.measured()), List.of(), (System.nanoTime() - start) / 1e9);
  }

  /** The experiment that gave these findings. */
  public Experiment experiment() {
    return experiment;
  }

  /** A measure after the warm-up. */
  public Interval get(Measure measure) {
    if (dependsOnTypes(measure)) {
      return Interval.ofRatio(samples, this::welfareOfTypes, Stretch::rounds);
    }
    return measure.over(experiment.settings(), samples.stream().map(Stretch::tally).toList());
  }

  /** A measure in one stretch of the series. */
  public double during(Stretch stretch, Measure measure) {
    return dependsOnTypes(measure)
        ? welfareOfTypes(stretch) / stretch.rounds()
        : measure.of(experiment.settings(), stretch.tally());
  }

  /** How each type fared after the warm-up; empty if all members are alike. */
  public List<TypeUtility> byType() {
    return TypeUtility.over(
        experiment.settings(), experiment.types(), samples.stream().map(Stretch::byType).toList());
  }

  /** Each type has its own cost for a check, and lazy ones bear none. */
  private boolean dependsOnTypes(Measure measure) {
    return measure == Measure.WELFARE_PER_ROUND && !experiment.types().isEmpty();
  }

  private double welfareOfTypes(Stretch stretch) {
    double welfare = -experiment.settings().violationCost() * stretch.tally().publishedBad();
    List<TypeTally> tallies = stretch.byType();
    List<MemberType> types = experiment.types();
    for (int type = 0; type < types.size(); type++) {
      welfare += tallies.get(type).utility(experiment.settings(), types.get(type));
    }
    return welfare;
  }

  /** The mean share of members who held 0, 1, 2, … units after the warm-up. */
  public List<Interval> distribution() {
    return IntStream.rangeClosed(0, experiment.settings().money().cap())
        .mapToObj(
            units ->
                Interval.ofRatio(samples, s -> s.share(units) * s.rounds(), Stretch::rounds)
                    .asShare())
        .toList();
  }

  /** The first repetition from its first round on, in up to 200 stretches. */
  public List<Stretch> series() {
    return first.series();
  }

  /** All that happened in the first repetition. */
  public Tally totals() {
    return first.kernel().tally();
  }

  /** In lockstep, each member's units at the end of the first repetition; otherwise empty. */
  public int[] balances() {
    return experiment.lockstep() ? ((RulebookKernel) first.kernel()).balances() : new int[0];
  }

  /** The speed, over all repetitions and threads. */
  public double roundsPerSecond() {
    return (double) experiment.rounds() * experiment.repetitions() / seconds;
  }

  /** Reasons to distrust the intervals. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double demand =
        experiment.types().stream().mapToDouble(type -> type.members() * type.postingRate()).sum();
    long timeUnit = Math.max(experiment.settings().agents(), Math.round(demand));
    long needed = Trace.BATCHES * TIME_UNITS_PER_BATCH * timeUnit;
    Drift.warning(experiment.settings(), drifts).ifPresent(warnings::add);
    if (experiment.model().posting() == Posting.BEST_RESPONSE
        && experiment.lockstep()
        && totals().noVolunteer() > 0) {
      warnings.add(
          "some posts found no volunteer, but in lockstep posters answer the announced check rate, as agents do");
    }
    if (experiment.repetitions() > 1) {
      return warnings;
    }
    if (experiment.rounds() - experiment.warmUp() < needed) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the intervals may be too narrow: they need %,d rounds after the warm-up, or"
                  + " repetitions",
              needed));
    } else if (experiment.settings().strategic()) {
      warnings.add(
          "the check rate follows the whole history, so one run's intervals may be too narrow; use"
              + " repetitions");
    }
    return warnings;
  }
}
