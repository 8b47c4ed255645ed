package org.scripwatch.engine.internal.arena;

import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * The numbers that a condition gives to the members.
 *
 * @param nameCost what a new name costs its holder, beyond what it loses in the mechanism
 * @param mostNames how many names a member can hold at once
 */
public record Crowd(double churnRate, double cheatShare, double nameCost, int mostNames) {
  private static final int USUAL_NAMES = 5;

  static Crowd read(Scenario scenario) {
    return new Crowd(
        scenario.chance(Key.CHURN_RATE).orElse(0.02),
        scenario.chance(Key.CHEAT_SHARE).orElse(0.2),
        scenario
            .number(Key.NAME_COST, "from 0 to 1000000", cost -> cost >= 0 && cost <= 1e6)
            .orElse(0.0),
        scenario.count(Key.MOST_NAMES, 1, 20).orElse(USUAL_NAMES));
  }

  /**
   * Under the flags' names. A sweep is known by these, so those that release 0.2.0 lacked stand
   * only if they were changed.
   */
  public Map<String, String> toMap() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(Key.CHURN_RATE.word(), Double.toString(churnRate));
    settings.put(Key.CHEAT_SHARE.word(), Double.toString(cheatShare));
    if (nameCost > 0) {
      settings.put(Key.NAME_COST.word(), Double.toString(nameCost));
    }
    if (mostNames != USUAL_NAMES) {
      settings.put(Key.MOST_NAMES.word(), Integer.toString(mostNames));
    }
    return settings;
  }
}
