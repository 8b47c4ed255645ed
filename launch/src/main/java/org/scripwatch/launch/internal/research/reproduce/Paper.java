package org.scripwatch.launch.internal.research.reproduce;

import java.util.function.Function;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.fast.CountingKernel;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.theory.Incentives;
import org.scripwatch.engine.internal.theory.Preferences;
import org.scripwatch.engine.internal.theory.SteadyState;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** The parameters of the paper's section 3, with some of them changed. */
record Paper(Scenario scenario) {
  static final int AGENTS = 1000;
  static final Paper SINGLE =
      new Paper(Scenario.empty())
          .with(Key.TOKENS_PER_AGENT, 2)
          .with(Key.THRESHOLD, 5)
          .with(Key.BAD_RATE, "1/5")
          .with(Key.PAYOUT, "single");
  static final Paper SPLIT = SINGLE.with(Key.PAYOUT, "split");

  /** The paper gives no values for this setting; these are ours. */
  static final Paper STRATEGIC =
      SINGLE.with(Key.SETTING, "strategic").with(Key.BAD_RATE, "1/20").with(Key.VIOLATION_GAIN, 2);

  Paper with(Key key, Object value) {
    return new Paper(scenario.with(key, value.toString()));
  }

  Settings settings() {
    return Settings.read(scenario, AGENTS, false, unwiseOnPurpose -> {});
  }

  /** The share of members at each balance that the theory predicts. */
  double[] steadyState() {
    return SteadyState.of(settings());
  }

  /** The largest α at which volunteering below the threshold is a best response. */
  double maxMonitorCost() {
    Settings settings = settings();
    return new Incentives(settings).maxMonitorCost(Preferences.typical(settings));
  }

  /** What the best deviation gains in a time unit. */
  double regret() {
    Settings settings = settings();
    return new Incentives(settings).bestResponse(Preferences.typical(settings)).regret();
  }

  Kernel start(Function<Settings, int[]> holders, Posting posting, long seed) {
    Settings settings = settings();
    return Experiment.fastest(new Model(settings, posting, 0, 0), holders.apply(settings), seed);
  }

  /** Starts a run whose balances will be looked at every few rounds, which needs their counts. */
  Kernel watch(Function<Settings, int[]> holders, long seed) {
    Settings settings = settings();
    return new CountingKernel(Model.closed(settings), holders.apply(settings), seed);
  }

  /**
   * The most by which a round changes the plain distance from any distribution. Each payment moves
   * two members.
   */
  double longestStep() {
    Settings settings = settings();
    int movers = 3 + (settings.payout() == Payout.SINGLE ? 1 : settings.money().reward());
    return Math.sqrt(2) * movers / settings.agents();
  }
}
