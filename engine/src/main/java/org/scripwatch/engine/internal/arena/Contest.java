package org.scripwatch.engine.internal.arena;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
    Circumstances condition,
    Settings settings,
    Map<String, Double> parameters,
    Crowd crowd,
    long rounds,
    long warmUp) {
  /** The settings that a contest takes. */
  public static final Set<Key> KEYS = keys();

  /** Among the given parameters: play the scenario's own supply and threshold. */
  public static final String AS_GIVEN = "design-as-given";

  /** Among a combination's parameters: the theory found no equilibrium, so this design is none. */
  public static final String NO_EQUILIBRIUM = "no-equilibrium";

  /** How long a run is, unless members adapt. */
  public static final long DEFAULT_TIME_UNITS = 200;

  /** The others in a group of Axelrod's size. */
  public static final int MOST_WITNESSES = 19;

  private static final int MOST_MEMBERS = 1_000_000;

  private static final long DEFAULT_GENERATIONS = 60;
  private static final long MOST_ROUNDS = 1_000_000_000_000L;

  /** Reads a scenario. Unless it says otherwise, this is scrip in a closed community. */
  public static Contest read(Scenario scenario, Consumer<String> warnings) {
    Contest contest = untuned(scenario, warnings).candidates().get(0);
    Game begun = new Game(contest, 0, new Deviation(0, Strategy.CONFORMING, 0));
    contest.guarded(begun::start);
    begun.warnings().forEach(warning -> warnings.accept(contest.mechanism.name() + ": " + warning));
    return contest;
  }

  /**
   * The same with only those parameters that the scenario fixes, so that it cannot be played yet.
   */
  public static Contest untuned(Scenario scenario, Consumer<String> warnings) {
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
    Map<String, Double> parameters = given(scenario);
    // In a whole comparison, a given supply is for scrip alone.
    if (scenario.has(Key.MECHANISM)
        && (scenario.has(Key.TOKENS_PER_AGENT) || scenario.has(Key.THRESHOLD))) {
      parameters.put(AS_GIVEN, 1.0);
    }
    Circumstances condition = Circumstances.read(scenario);
    boolean adapts = condition.has(Environment.ADAPTIVE);
    long rounds =
        scenario
            .whole(Key.ROUNDS, 1, MOST_ROUNDS)
            .orElse(
                (adapts ? DEFAULT_GENERATIONS * generation(settings) : DEFAULT_TIME_UNITS)
                    * settings.agents());
    if (adapts && rounds < 10 * generation(settings) * settings.agents()) {
      warnings.accept(
          "members adapt once in %s rounds, so these runs are too short to show where that leads"
              .formatted(generation(settings) * settings.agents()));
    }
    return new Contest(
        mechanism,
        condition,
        settings,
        parameters,
        Crowd.read(scenario),
        rounds,
        scenario.whole(Key.WARM_UP, 0, rounds - 1).orElse(rounds / (adapts ? 2 : 10)));
  }

  /**
   * For how many time units an adapting member keeps its strategy: as far ahead as its discount
   * lets it look.
   */
  static long generation(Settings settings) {
    return Math.max(10, Math.min(200, Math.round(1 / (1 - settings.discount()))));
  }

  /** How many members hold several names, since that pays them. */
  public int nameHolders() {
    return ExtraNames.in(this);
  }

  /** Plays one run, and gives every {@link Score} under its key. Any thread may call this. */
  public Map<String, Double> play(long seed) {
    return play(new Game(this, seed));
  }

  public Map<String, Double> play(Game game) {
    return guarded(game::play);
  }

  /** This contest with each combination of parameters that keeps those which it has. */
  public List<Contest> candidates() {
    List<Map<String, Double>> combinations =
        guarded(
            () -> List.copyOf(mechanism.combinations(settings.toMap(), Map.copyOf(parameters))));
    if (combinations.isEmpty()) {
      throw new BadInputException(
          mechanism.getClass().getName(), "it offers no combination of parameters");
    }
    return combinations.stream()
        .map(
            combination -> {
              Map<String, Double> all = new TreeMap<>(combination);
              all.replaceAll(parameters::getOrDefault);
              return all;
            })
        .distinct()
        .map(all -> new Contest(mechanism, condition, settings, all, crowd, rounds, warmUp))
        .toList();
  }

  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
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

  /** The same for another mechanism and condition. */
  public Contest of(Mechanism other, Circumstances under) {
    return new Contest(other, under, settings, parameters, crowd, rounds, warmUp);
  }

  /** The same with a part of the rounds. */
  public Contest shortened(int by) {
    return lasting(warmUp / by + Math.max(1, (rounds - warmUp) / by), warmUp / by);
  }

  /** The same with another length. */
  public Contest lasting(long allRounds, long warmUpRounds) {
    return new Contest(mechanism, condition, settings, parameters, crowd, allRounds, warmUpRounds);
  }

  /** The mechanisms' parameters that a scenario fixes. */
  private static Map<String, Double> given(Scenario scenario) {
    Map<String, Double> given = new TreeMap<>();
    for (Key key : Key.in(Group.RIVAL_PARAMETER)) {
      Optional<Double> value =
          switch (key) {
            case CHECK_SHARE, REPUTATION_BAR, GOSSIP, FORGIVENESS, ALTRUIST_SHARE, HOARDER_SHARE ->
                scenario.chance(key);
            case WITNESSES -> upTo(MOST_WITNESSES, scenario, key);
            case SAMPLE_SIZE, PANEL_SIZE -> scenario.count(key, 1, 20).map(Integer::doubleValue);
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
