package org.scripwatch.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Plays generated rounds without agents, as the command {@code simulate} does.
 *
 * <pre>{@code
 * SimulationResult result = Simulation.of(Map.of("payout", "split", "seed", "1")).run();
 * double unfunded = result.unfundedShare().mean();
 * }</pre>
 */
public final class Simulation {
  private final Experiment experiment;
  private final List<String> warnings = new ArrayList<>();

  private Simulation(Scenario scenario) {
    experiment = Experiment.read(scenario, warnings::add);
  }

  /**
   * Checks settings, given under the names of {@code simulate}'s flags without the dashes.
   *
   * @throws BadInputException if a name is unknown or a value is wrong
   */
  public static Simulation of(Map<String, String> settings) {
    return new Simulation(Scenario.of(settings));
  }

  /** Plays the rounds, with the repetitions spread over all cores. */
  public SimulationResult run() {
    return run(Parallel.allCores());
  }

  /** Plays the rounds on this many threads. The number changes only the speed. */
  public SimulationResult run(int threads) {
    return new SimulationResult(ExperimentResults.of(experiment, threads, rounds -> {}), warnings);
  }
}
