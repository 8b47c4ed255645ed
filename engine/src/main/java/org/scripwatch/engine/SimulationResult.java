package org.scripwatch.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Measure;

/** What a {@link Simulation} measured after its warm-up. */
public final class SimulationResult {
  private final ExperimentResults findings;
  private final List<String> warnings;

  SimulationResult(ExperimentResults findings, List<String> aboutSettings) {
    this.findings = findings;
    warnings = Stream.concat(aboutSettings.stream(), findings.warnings().stream()).toList();
  }

  /** The share of members who held 0, 1, 2, … units, up to the cap. */
  public List<Estimate> distribution() {
    return findings.distribution().stream().map(SimulationResult::estimate).toList();
  }

  /** The share of rounds whose poster had no token. */
  public Estimate unfundedShare() {
    return estimate(findings.get(Measure.UNFUNDED_SHARE));
  }

  /** The share of submitted posts that were bad. */
  public Estimate badShare() {
    return estimate(findings.get(Measure.BAD_SHARE));
  }

  /** The share of submitted posts that got a verdict. */
  public Estimate checkedShare() {
    return estimate(findings.get(Measure.CHECKED_SHARE));
  }

  /** The share of submitted posts that were bad and were published. */
  public Estimate publishedBadShare() {
    return estimate(findings.get(Measure.PUBLISHED_BAD_SHARE));
  }

  /** The posters' utility, less the cost of checks and of published violations, for each round. */
  public Estimate welfarePerRound() {
    return estimate(findings.get(Measure.WELFARE_PER_ROUND));
  }

  /** In lockstep, each member's units at the end of the first repetition; otherwise empty. */
  public List<Integer> balances() {
    return Arrays.stream(findings.balances()).boxed().toList();
  }

  /** The units in a token. */
  public int unitsPerToken() {
    return findings.experiment().settings().money().fee();
  }

  /** Every setting, defaults and seed included, from which {@link Simulation#of} repeats this. */
  public Map<String, String> settings() {
    return findings.experiment().toMap();
  }

  /** Doubts about the settings or the intervals, for a person. */
  public List<String> warnings() {
    return warnings;
  }

  private static Estimate estimate(Interval interval) {
    return new Estimate(interval.mean(), interval.low(), interval.high());
  }
}
