package org.scripwatch.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.engine.internal.theory.Advice;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What the theory says of a large community, with no simulation. Immutable.
 *
 * <pre>{@code
 * Analysis analysis = Analysis.of(Map.of("payout", "split", "monitor-cost", "0.1"));
 * analysis.equilibrium();    // true
 * analysis.maxMonitorCost(); // 0.331
 * }</pre>
 */
public final class Analysis {

  private final Prediction prediction;
  private final List<String> warnings;

  private Analysis(Prediction prediction, List<String> warnings) {
    this.prediction = prediction;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Analyses the mechanism's settings, given under their flags' names without the dashes. Those
   * left out take the paper's values.
   *
   * @throws BadInputException if a name or a value is wrong, or the theory has no answer
   */
  public static Analysis of(Map<String, String> settings) {
    List<String> warnings = new ArrayList<>();
    Settings read = Settings.readModel(Scenario.of(settings), warnings::add);
    return new Analysis(Prediction.of(read), warnings);
  }

  /** Every setting by its flag's name, defaults included. */
  public Map<String, String> settings() {
    return prediction.settings().toMap();
  }

  /** Balances are whole units, of which this many make a token. */
  public int unitsPerToken() {
    return prediction.settings().money().fee();
  }

  /** The long-run share of members at each number of units, from 0 to the cap. */
  public List<Double> distribution() {
    return prediction.distribution();
  }

  /** Whether volunteering at every balance below the threshold is a best response. */
  public boolean equilibrium() {
    return prediction.equilibrium();
  }

  /** The balances, in units and in order, at which a member does best to volunteer. */
  public List<Integer> volunteersAt() {
    return prediction.volunteersAt();
  }

  /** What following the threshold costs a member in a time unit, against its best response. */
  public double regret() {
    return prediction.response().regret();
  }

  /** The largest cost of a check at which the threshold is an equilibrium. */
  public double maxMonitorCost() {
    return prediction.maxMonitorCost();
  }

  /** Welfare if all follow the threshold, counting unfunded rounds and published violations. */
  public double welfarePerRound() {
    return prediction.welfarePerRound();
  }

  /** The cost of a violation above which monitoring pays, unchecked violations counted. */
  public double breakEvenCost() {
    return Welfare.fullBreakEvenCost(prediction.settings());
  }

  /** Advice on settings that work badly, for people to read; empty if all is well. */
  public List<String> advice() {
    return Advice.on(prediction);
  }

  /** Remarks on how the settings were read, such as a decimal that was taken for a fraction. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * The same community with the supply and threshold of the highest welfare, among equilibria in
   * which volunteers cannot run out. Empty if none yields any welfare.
   *
   * @throws BadInputException if the reward makes too many balances to search
   */
  public Optional<Analysis> optimised() {
    return Optional.ofNullable(Optimum.of(prediction.settings()).best())
        .map(best -> new Analysis(best, List.of()));
  }
}
