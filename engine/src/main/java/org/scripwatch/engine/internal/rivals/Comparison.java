package org.scripwatch.engine.internal.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.engine.internal.runs.Seeds;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Every mechanism under every condition that a scenario leaves open, on the same seeds.
 *
 * @param entries for each mechanism and condition, the combinations of parameters to choose from
 */
public record Comparison(List<List<Contest>> entries, long seed, int repetitions) {
  /**
   * The index of the seed for tuning. No repetition uses it, so a lucky tuning run is never
   * reported.
   */
  private static final long PILOT = -1;

  /** A contest as it was tuned, and its runs in the order of their seeds. */
  public record Result(Contest contest, List<Map<String, Double>> runs) {
    /** The mechanism's name. */
    public String mechanism() {
      return contest.mechanism().name();
    }

    /** The condition's name. */
    public String condition() {
      return Words.of(contest.condition());
    }

    /** The mean over the runs. */
    public Interval get(Score score) {
      Interval mean = Interval.ofRatio(runs, run -> of(run, score), run -> 1);
      return switch (score) {
        case PUBLISHED_BAD_SHARE, BLOCKED_SHARE -> mean.asShare();
        default -> mean;
      };
    }

    /**
     * This result less another. Runs with the same seed are paired, which cancels the luck of the
     * workload.
     */
    public Interval over(Result other, Score score) {
      return Interval.ofRatio(
          IntStream.range(0, runs.size()).boxed().toList(),
          run -> of(runs.get(run), score) - of(other.runs.get(run), score),
          run -> 1);
    }
  }

  /** Reads a scenario. Without a seed it picks one. */
  public static Comparison read(Scenario scenario, Consumer<String> warnings) {
    Contest named = Contest.read(scenario, warnings);
    List<Mechanism> mechanisms =
        scenario.has(Key.MECHANISM) ? List.of(named.mechanism()) : Mechanisms.all();
    List<Environment> conditions =
        scenario.has(Key.CONDITION) ? List.of(named.condition()) : List.of(Environment.values());
    Set<String> fixed = Contest.given(scenario).keySet();
    List<List<Contest>> entries = new ArrayList<>();
    for (Environment condition : conditions) {
      for (Mechanism mechanism : mechanisms) {
        Scenario one =
            scenario.with(Key.MECHANISM, mechanism.name()).with(Key.CONDITION, Words.of(condition));
        entries.add(candidates(Contest.read(one, givenAbove -> {}), fixed));
      }
    }
    return new Comparison(
        entries, Seeds.read(scenario), scenario.count(Key.REPETITIONS, 2, 10_000).orElse(10));
  }

  /** Tunes and plays each entry; any thread may tell {@code progress} that one is done. */
  public List<Result> play(int threads, Runnable progress) {
    return Parallel.map(
        threads,
        entries.size(),
        entry -> {
          Contest tuned = best(entries.get(entry));
          List<Map<String, Double>> runs =
              IntStream.range(0, repetitions).mapToObj(r -> tuned.play(Seeds.of(seed, r))).toList();
          progress.run();
          return new Result(tuned, runs);
        });
  }

  private Contest best(List<Contest> candidates) {
    Contest best = candidates.get(0);
    if (candidates.size() == 1) {
      return best;
    }
    double highest = Double.NEGATIVE_INFINITY;
    for (Contest candidate : candidates) {
      double welfare = of(candidate.play(Seeds.of(seed, PILOT)), Score.WELFARE_PER_ROUND);
      if (welfare > highest) {
        highest = welfare;
        best = candidate;
      }
    }
    return best;
  }

  private static List<Contest> candidates(Contest contest, Set<String> fixed) {
    List<Contest> candidates = List.of(contest);
    for (var parameter : new TreeMap<>(contest.mechanism().parameters()).entrySet()) {
      String name = parameter.getKey();
      if (!fixed.contains(name)) {
        candidates =
            candidates.stream()
                .flatMap(one -> parameter.getValue().stream().map(value -> one.with(name, value)))
                .toList();
      }
    }
    return candidates;
  }

  private static double of(Map<String, Double> run, Score score) {
    return Objects.requireNonNull(run.get(score.key()));
  }
}
