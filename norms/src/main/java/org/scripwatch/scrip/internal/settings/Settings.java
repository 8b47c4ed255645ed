package org.scripwatch.scrip.internal.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Fractions;
import org.scripwatch.input.internal.Words;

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
 * @param checksPerFee L, the posts in a funded round; above 1 only in a model without agents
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
    boolean realPosts,
    int checksPerFee) {

  /**
   * Takes the mechanism's keys from a scenario, fills in the defaults and checks the whole. The
   * settings are for agents, so a model of conversations is refused.
   *
   * @param defaultAgents the members, if the scenario does not say
   * @param realPosts whether posts are real, which makes the defaults and the checks stricter
   */
  public static Settings read(
      Scenario scenario, int defaultAgents, boolean realPosts, Consumer<String> warnings) {
    Settings settings = new SettingsReader(scenario, warnings).read(defaultAgents, realPosts);
    if (settings.modelsConversations()) {
      throw new BadInputException(
          scenario.place(Key.CHECKS_PER_FEE),
          "checks-per-fee is for simulate, analyse and sweep; among agents, the posts or messages decide how many checks there are");
    }
    return settings;
  }

  /** The settings of a model without agents: generated posts, and by default 1,000 members. */
  public static Settings readModel(Scenario scenario, Consumer<String> warnings) {
    return new SettingsReader(scenario, warnings).read(1000, false);
  }

  /** The inverse of {@link #toMap}. No key may be missing, since a default may change. */
  public static Settings fromMap(Map<String, String> stored, boolean realPosts) {
    String place = "the stored settings";
    List<String> words = Key.PARAMETERS.stream().map(Key::word).toList();
    if (!stored.keySet().equals(Set.copyOf(words))) {
      throw new BadInputException(place, "expected " + words + " but found " + stored.keySet());
    }
    Scenario scenario = Scenario.empty();
    for (Key key : Key.PARAMETERS) {
      scenario = scenario.with(key, stored.getOrDefault(key.word(), ""), place, Path.of(""));
    }
    return read(scenario, 0, realPosts, givenWhenFirstRead -> {});
  }

  /** Every key of the mechanism by its name, in a fixed order, written without rounding. */
  public Map<String, String> toMap() {
    Map<String, String> map = new LinkedHashMap<>();
    map.put(Key.SETTING.word(), Words.of(setting));
    map.put(Key.AGENTS.word(), Integer.toString(agents));
    map.put(Key.TOKENS_PER_AGENT.word(), Fractions.spell(tokensPerAgent));
    map.put(Key.THRESHOLD.word(), Integer.toString(threshold));
    map.put(Key.BAD_RATE.word(), Fractions.spell(badRate));
    map.put(Key.DETECTION_RATE.word(), Fractions.spell(detectionRate));
    map.put(Key.PAYOUT.word(), Words.of(payout));
    map.put(Key.VIOLATION_GAIN.word(), Fractions.spell(violationGain));
    map.put(Key.MONITOR_COST.word(), Fractions.spell(monitorCost));
    map.put(Key.DISCOUNT.word(), Fractions.spell(discount));
    map.put(Key.VIOLATION_COST.word(), Fractions.spell(violationCost));
    map.put(Key.WHEN_NO_VOLUNTEER.word(), Words.of(whenNoVolunteer));
    map.put(Key.MIN_CHECK_RATE.word(), Fractions.spell(minCheckRate));
    map.put(Key.SPOT_CHECK_RATE.word(), Fractions.spell(spotCheckRate));
    if (modelsConversations()) {
      // Ledgers and sweeps store digests of this map, which the default must leave as they are.
      map.put(Key.CHECKS_PER_FEE.word(), Integer.toString(checksPerFee));
    }
    return Collections.unmodifiableMap(map);
  }

  /** The fee, the reward, the threshold and the cap, in units. */
  public Money money() {
    return Money.of(badRate.multiply(detectionRate), threshold);
  }

  /** The units that the founders share. */
  public long supply() {
    return Math.round(tokensPerAgent * agents * money().fee());
  }

  /** k − (k − 1)/n: from this average on, all but the poster can be at the threshold at once. */
  public double supplyLimit() {
    return (threshold * (agents - 1.0) + 1) / agents;
  }

  /** Whether posters choose to violate. */
  public boolean strategic() {
    return setting == Setting.STRATEGIC;
  }

  /** Whether a funded round is a conversation of several posts, all for the opener's one fee. */
  public boolean modelsConversations() {
    return checksPerFee > 1;
  }

  /** What a published bad post is worth to its poster; an inadvertent one is a post like any. */
  public double badPostUtility() {
    return strategic() ? violationGain : 1;
  }

  /** The check probability at which a bad post is worth as much as a good one: (1 − 1/κ)/ρ. */
  public double indifferentCheckRate() {
    return (1 - 1 / violationGain) / detectionRate.doubleValue();
  }

  /**
   * What a post is worth to its poster if every post that could be bad is checked. A strategic
   * poster then posts good ones.
   */
  public double postWorth() {
    return strategic() ? 1 : 1 - badRate().multiply(detectionRate()).doubleValue();
  }
}
