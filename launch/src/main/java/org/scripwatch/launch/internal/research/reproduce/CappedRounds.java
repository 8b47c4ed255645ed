package org.scripwatch.launch.internal.research.reproduce;

import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.fast.SamplingKernel;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Settings;

/** The steady state at the paper's parameters under each of the two caps that the paper uses. */
final class CappedRounds {
  private CappedRounds() {}

  static SampledSteadyState estimate(int cap, int samples, long seed) {
    Settings settings = Paper.SINGLE.settings();
    return SampledSteadyState.sample(
        SamplingKernel.withCap(Model.closed(settings), cap, Starts.steady(settings), seed),
        samples);
  }

  /** The maximum-entropy distribution up to this cap, which depends on k only through the cap. */
  static double[] maximumEntropy(int cap) {
    int reward = Paper.SINGLE.settings().money().reward();
    return Paper.SINGLE.with(Key.THRESHOLD, cap + 1 - reward).steadyState();
  }
}
