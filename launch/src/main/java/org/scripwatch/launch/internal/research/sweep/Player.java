package org.scripwatch.launch.internal.research.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.engine.internal.theory.Predictions;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * A validated scenario, ready to be played once with its own seed.
 *
 * @param keys those that make a difference to it
 * @param settings what it means, defaults included
 * @param figures plays it, and gives each figure under its column's name
 */
record Player(
    Set<Key> keys, Supplier<Map<String, String>> settings, Supplier<Map<String, Double>> figures) {
  /** The keys that a run of either kind may read. */
  static final Set<Key> KEYS =
      Stream.concat(Experiment.KEYS.stream(), Contest.KEYS.stream())
          .collect(Collectors.toUnmodifiableSet());

  static final String EQUILIBRIUM = "equilibrium";
  static final String REGRET = "regret";

  /** A scenario that names a mechanism is played as {@code compare} does, any other simulated. */
  static Player read(Scenario scenario, Consumer<String> warnings) {
    if (scenario.has(Key.MECHANISM)) {
      Contest contest = Contest.read(scenario, warnings);
      long seed = seed(scenario);
      return new Player(
          Contest.KEYS,
          () -> settings(contest),
          () ->
              contest.mechanism().name().equals("scrip")
                  ? withTheory(contest.play(seed), contest.settings())
                  : contest.play(seed));
    }
    Experiment experiment = Experiment.read(scenario, warnings);
    return new Player(
        Experiment.KEYS, experiment::toMap, () -> figures(ExperimentResults.brief(experiment)));
  }

  static long seed(Scenario scenario) {
    return scenario.whole(Key.SEED, Long.MIN_VALUE, Long.MAX_VALUE).orElseThrow();
  }

  /** Whether this is a setting that only the other kind of run reads. */
  boolean ignores(Key key) {
    return key != Key.SEED && KEYS.contains(key) && !keys.contains(key);
  }

  private static Map<String, String> settings(Contest contest) {
    Map<String, String> settings = new TreeMap<>(contest.settings().toMap());
    contest.parameters().forEach((name, value) -> settings.put(name, value.toString()));
    settings.put(Key.CONDITION.word(), contest.condition().word());
    settings.putAll(contest.crowd().toMap());
    settings.put(Key.ROUNDS.word(), Long.toString(contest.rounds()));
    settings.put(Key.WARM_UP.word(), Long.toString(contest.warmUp()));
    return settings;
  }

  private static Map<String, Double> figures(ExperimentResults findings) {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      figures.put(Words.camel(measure), findings.get(measure).mean());
    }
    for (TypeUtility type : findings.byType()) {
      figures.put(type.name() + ".utility", type.utility().mean());
      figures.put(type.name() + ".published", type.published().mean());
      figures.put(type.name() + ".verdicts", type.verdicts().mean());
    }
    return findings.byType().isEmpty()
        ? withTheory(figures, findings.experiment().settings())
        : figures;
  }

  private static Map<String, Double> withTheory(Map<String, Double> measured, Settings settings) {
    Map<String, Double> figures = new LinkedHashMap<>(measured);
    Optional<Prediction> theory = Predictions.of(settings, 1);
    figures.put(
        EQUILIBRIUM, theory.map(found -> found.equilibrium() ? 1.0 : 0.0).orElse(Double.NaN));
    figures.put(REGRET, theory.map(found -> found.response().regret()).orElse(Double.NaN));
    return figures;
  }
}
