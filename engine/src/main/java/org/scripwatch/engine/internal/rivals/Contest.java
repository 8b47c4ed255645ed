package org.scripwatch.engine.internal.rivals;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Key.Group;
import org.scripwatch.scrip.internal.settings.NoVolunteer;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * One mechanism in one environment, with validated settings.
 *
 * @param parameters the value of each of the mechanism's parameters
 * @param rounds the warm-up included
 */
public record Contest(
    Mechanism mechanism,
    Environment condition,
    Settings settings,
    Map<String, Double> parameters,
    double churnRate,
    double cheatShare,
    long rounds,
    long warmUp) {
  /** The settings that a contest takes. */
  public static final Set<Key> KEYS = keys();

  private static final int MOST_MEMBERS = 1_000_000;
  private static final long DEFAULT_TIME_UNITS = 200;
  private static final long MOST_ROUNDS = 1_000_000_000_000L;

  /** Reads a scenario. Unless it says otherwise, this is scrip in a closed community. */
  public static Contest read(Scenario scenario, Consumer<String> warnings) {
    Settings settings = Settings.readModel(scenario, warnings);
    if (settings.agents() > MOST_MEMBERS) {
      throw scenario.refusal(Key.AGENTS, "at most 1,000,000 when mechanisms are compared");
    }
    if (settings.whenNoVolunteer() == NoVolunteer.HOLD) {
      throw scenario.refusal(Key.WHEN_NO_VOLUNTEER, "publish when mechanisms are compared");
    }
    if (settings.modelsConversations()) {
      throw scenario.refusal(
          Key.CHECKS_PER_FEE, "1 when mechanisms are compared, since the rivals play single posts");
    }
    Mechanism mechanism = Mechanisms.named(scenario);
    Map<String, Double> given = given(scenario);
    Map<String, Double> parameters = new TreeMap<>();
    mechanism
        .parameters()
        .forEach((name, values) -> parameters.put(name, given.getOrDefault(name, values.get(0))));
    long rounds =
        scenario.whole(Key.ROUNDS, 1, MOST_ROUNDS).orElse(DEFAULT_TIME_UNITS * settings.agents());
    return new Contest(
        mechanism,
        scenario.word(Key.CONDITION, Environment.class).orElse(Environment.CLOSED),
        settings,
        parameters,
        scenario.chance(Key.CHURN_RATE).orElse(0.02),
        scenario.chance(Key.CHEAT_SHARE).orElse(0.2),
        rounds,
        scenario.whole(Key.WARM_UP, 0, rounds - 1).orElse(rounds / 10));
  }

  /** Plays one run, and gives every {@link Score} under its key. Any thread may call this. */
  public Map<String, Double> play(long seed) {
    try {
      return new Game(this, seed).play();
    } catch (RuntimeException | LinkageError e) {
      String author = mechanism.getClass().getName();
      String where =
          Arrays.stream(e.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith(author))
              .findFirst()
              .map(frame -> ", at " + frame.getFileName() + ", line " + frame.getLineNumber())
              .orElse("");
      throw new BadInputException(
          "the mechanism '" + mechanism.name() + "' failed" + where, "" + e);
    }
  }

  /** The same with another value for one parameter. */
  Contest with(String parameter, double value) {
    Map<String, Double> changed = new TreeMap<>(parameters);
    changed.put(parameter, value);
    return new Contest(
        mechanism, condition, settings, changed, churnRate, cheatShare, rounds, warmUp);
  }

  /** The mechanisms' parameters that a scenario fixes. */
  static Map<String, Double> given(Scenario scenario) {
    Map<String, Double> given = new TreeMap<>();
    for (Key key : Key.in(Group.RIVAL_PARAMETER)) {
      Optional<Double> value =
          switch (key) {
            case CHECK_SHARE, REPUTATION_BAR, GOSSIP -> scenario.chance(key);
            case WITNESSES -> upTo(Metanorms.GROUP - 1, scenario, key);
            case OWN_PARAMETER -> scenario.number(key, "of any size", x -> true);
            default -> upTo(1_000_000, scenario, key);
          };
      value.ifPresent(number -> given.put(key.word(), number));
    }
    return given;
  }

  private static Optional<Double> upTo(int most, Scenario scenario, Key key) {
    return scenario.number(key, "from 0 to " + most, x -> x >= 0 && x <= most);
  }

  private static Set<Key> keys() {
    Set<Key> keys = Key.in(Group.PARAMETER, Group.CONTEST, Group.RIVAL_PARAMETER);
    keys.addAll(Set.of(Key.ROUNDS, Key.WARM_UP));
    return Collections.unmodifiableSet(keys);
  }
}
