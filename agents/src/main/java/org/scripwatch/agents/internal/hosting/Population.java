package org.scripwatch.agents.internal.hosting;

import java.nio.file.Path;
import java.util.List;
import org.scripwatch.agents.internal.roles.mind.Mind;
import org.scripwatch.agents.internal.roles.mind.Plan;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/**
 * Who follows which plans.
 *
 * @param deviators how many of the first members monitor by {@code deviation} instead
 * @param followers how many of the first members replay the ledger
 * @param kinds the types, which take the members in order; none if the scenario lists none
 */
public record Population(
    Plan posting, Plan monitoring, int deviators, Plan deviation, int followers, List<Kind> kinds) {
  /** A type with its plans. */
  public record Kind(MemberType type, Plan posting, Plan monitoring) {
    static Kind load(MemberType type, Settings settings) {
      type.requirePlain("run");
      try {
        Kind kind =
            new Kind(type, Plan.posting(type.posting()), Plan.monitoring(type.monitoring()));
        kind.mind("member", settings, 0);
        return kind;
      } catch (BadInputException e) {
        throw type.refusal(String.valueOf(e.getMessage()));
      }
    }

    Mind mind(String name, Settings settings, long seed) {
      return new Mind(name, posting, monitoring, settings, type, seed);
    }
  }

  /** Loads and checks the plans that a scenario names. */
  public static Population read(Scenario scenario, Settings settings) {
    if (scenario.has(Key.TYPES) && settings.realPosts()) {
      throw new BadInputException(
          scenario.place(Key.TYPES), "types are for generated posts; use run with rounds");
    }
    List<Kind> kinds =
        Types.read(scenario, settings).stream().map(type -> Kind.load(type, settings)).toList();
    Population population =
        new Population(
            Plan.posting(
                scenario.text(Key.POSTING).orElse("beta-star"), scenario.folder(Key.POSTING)),
            monitoring(scenario, Key.MONITORING),
            Types.deviators(scenario, settings),
            monitoring(scenario, Key.DEVIATION),
            scenario.count(Key.FOLLOWERS, 0, settings.agents()).orElse(0),
            kinds);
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
    int end = 0;
    for (Kind kind : kinds) {
      end += kind.type().members();
      if (member < end) {
        return kind.mind(name, settings, seed + member);
      }
    }
    return new Mind(
        name, posting, member < deviators ? deviation : monitoring, settings, seed + member);
  }
}
