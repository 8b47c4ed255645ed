package org.scripwatch.scrip.internal.rules;

import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The announced probability that a post is checked (section 2.2 of the paper). It makes posters
 * indifferent while the share of bad posts is near β*, and pushes them back when it is not.
 */
public final class CheckRate {
  /** The paper's initial period, in which too little has been seen to estimate β. */
  public static final int INITIAL_ROUNDS = 1000;

  private final boolean strategic;
  private final double tolerated;
  private final double detection;
  private final double gain;
  private final double indifferent;
  private final double floor;

  /** Takes β*, ρ, κ and the floor from the settings. */
  public CheckRate(Settings settings) {
    strategic = settings.strategic();
    tolerated = settings.badRate().doubleValue();
    detection = settings.detectionRate().doubleValue();
    gain = settings.violationGain();
    indifferent = settings.indifferentCheckRate();
    floor = settings.minCheckRate();
  }

  /** The probability once so many rounds, posts with a verdict, and violations are known. */
  public double after(long rounds, long verdicts, long violations) {
    if (!strategic) {
      return 1;
    }
    // Without a floor, a clean history would end all checks, and nothing would be seen again.
    return Math.max(floor, Math.min(1, unclamped(rounds, verdicts, violations)));
  }

  private double unclamped(long rounds, long verdicts, long violations) {
    if (rounds < INITIAL_ROUNDS || verdicts == 0) {
      return indifferent;
    }
    double expected = tolerated * detection;
    double surplus = violations - expected * verdicts;
    boolean withinTwoStandardErrors = surplus * surplus <= 4 * verdicts * expected * (1 - expected);
    if (withinTwoStandardErrors) {
      return indifferent;
    }
    if (violations == 0) {
      return 0;
    }
    double observed = violations / (verdicts * detection);
    return (1 - tolerated / (observed * gain)) / detection;
  }
}
