package org.scripwatch.agents.internal.community;

import java.nio.file.Path;
import org.scripwatch.agents.internal.mind.Mind;
import org.scripwatch.agents.internal.mind.Plan;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Who follows which plans.
 *
 * @param deviators how many of the first members monitor by {@code deviation} instead
 * @param followers how many of the first members replay the ledger
 */
public record Population(
    Plan posting, Plan monitoring, int deviators, Plan deviation, int followers) {
  /** Loads and checks the plans that a scenario names. */
  public static Population read(Scenario scenario, Settings settings) {
    if (scenario.has(Key.DEVIATORS) != scenario.has(Key.DEVIATION)) {
      throw new BadInputException(
          scenario.place(scenario.has(Key.DEVIATORS) ? Key.DEVIATORS : Key.DEVIATION),
          "give both deviators, their number, and deviation, their plan");
    }
    Population population =
        new Population(
            Plan.posting(
                scenario.text(Key.POSTING).orElse("beta-star"), scenario.folder(Key.POSTING)),
            monitoring(scenario, Key.MONITORING),
            scenario.count(Key.DEVIATORS, 0, settings.agents()).orElse(0),
            monitoring(scenario, Key.DEVIATION),
            scenario.count(Key.FOLLOWERS, 0, settings.agents()).orElse(0));
    // Plans that clash are found when a mind is made, which must be before any agent starts.
    population.mind(0, "member", settings, 0);
    population.mind(population.deviators(), "member", settings, 0);
    return population;
  }

  private static Plan monitoring(Scenario scenario, Key key) {
    Path folder = scenario.folder(key);
    return Plan.monitoring(scenario.text(key).orElse("threshold"), folder);
  }

  /** The mind of the member with this index. */
  public Mind mind(int member, String name, Settings settings, long seed) {
    return new Mind(
        name, posting, member < deviators ? deviation : monitoring, settings, seed + member);
  }
}
