package org.scripwatch.scrip.internal.settings;

import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.scrip.NoVolunteer;
import org.scripwatch.scrip.Payout;
import org.scripwatch.scrip.Setting;

/**
 * The mechanism's parameters, already checked.
 *
 * @param setting why posts are bad
 * @param agents n, the members at the start
 * @param tokensPerAgent a, the average balance
 * @param threshold k, in tokens
 * @param badRate b, or β* in the strategic setting
 * @param detectionRate ρ, the chance that a monitor catches a bad post
 * @param payout who pays a reward
 * @param violationGain κ, a poster's utility for a published bad post
 * @param monitorCost α, a monitor's disutility for a check
 * @param discount δ, for each time unit of n rounds
 * @param violationCost C, the system's loss for a published violation
 * @param whenNoVolunteer what becomes of a post that nobody will monitor
 * @param minCheckRate the floor under the strategic check probability
 * @param spotCheckRate the chance that an approved post goes to a second monitor
 * @param realPosts whether posts are real, and so wait for a token instead of going unfunded
 */
public record Settings(
    Setting setting,
    int agents,
    double tokensPerAgent,
    int threshold,
    BigFraction badRate,
    BigFraction detectionRate,
    Payout payout,
    double violationGain,
    double monitorCost,
    double discount,
    double violationCost,
    NoVolunteer whenNoVolunteer,
    double minCheckRate,
    double spotCheckRate,
    boolean realPosts) {

  /** The fee, the reward, the threshold and the cap, in units. */
  public Money money() {
    return Money.of(badRate.multiply(detectionRate), threshold);
  }

  /** The units that the founders share. */
  public long supply() {
    return Math.round(tokensPerAgent * agents * money().fee());
  }

  /** Whether posters choose to violate. */
  public boolean strategic() {
    return setting == Setting.STRATEGIC;
  }

  /** What a published bad post is worth to its poster; an inadvertent one is a post like any. */
  public double badPostUtility() {
    return strategic() ? violationGain : 1;
  }

  /** The check probability at which a bad post is worth as much as a good one: (1 − 1/κ)/ρ. */
  public double indifferentCheckRate() {
    return (1 - 1 / violationGain) / detectionRate.doubleValue();
  }
}
