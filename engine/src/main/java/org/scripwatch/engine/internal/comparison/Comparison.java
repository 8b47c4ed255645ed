package org.scripwatch.engine.internal.comparison;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.internal.arena.Circumstances;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Game;
import org.scripwatch.engine.internal.arena.Habit;
import org.scripwatch.engine.internal.arena.Mechanisms;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.engine.internal.runs.Seeds;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Every mechanism under every condition that a scenario leaves open, on the same seeds.
 *
 * @param entries each mechanism under each condition, not yet tuned
 */
public record Comparison(List<Contest> entries, long seed, int repetitions) {
  /** Every candidate plays so many short runs, and then the best few as many at full length. */
  private static final int PILOTS = 3;

  private static final int FINALISTS = 3;
  private static final int SHORTER = 5;

  /**
   * A contest as it was tuned, and its runs in the order of their seeds.
   *
   * @param drift the welfare a round in the second half of a run, less that in the first
   * @param habits the mean share of the members with each, at the end
   * @param warnings where the mechanism could not be played as it intends
   */
  public record Result(
      Contest contest,
      List<Map<String, Double>> runs,
      Interval drift,
      Map<Habit, Double> habits,
      Set<String> warnings,
      Optional<Exploitability> exploitability) {
    /** Plays a contest once with each seed. */
    public static Result play(Contest contest, LongStream seeds) {
      List<Double> drifts = new ArrayList<>();
      List<Map<String, Double>> runs = new ArrayList<>();
      Map<Habit, Double> habits = new EnumMap<>(Habit.class);
      Set<String> warnings = new LinkedHashSet<>();
      seeds.forEachOrdered(
          seed -> {
            Game game = new Game(contest, seed);
            runs.add(contest.play(game));
            drifts.add(game.drift());
            game.habits().forEach((habit, share) -> habits.merge(habit, share, Double::sum));
            warnings.addAll(game.warnings());
          });
      habits.replaceAll((habit, sum) -> sum / runs.size());
      return new Result(
          contest,
          runs,
          Interval.ofRatio(drifts, drift -> drift, drift -> 1),
          habits,
          warnings,
          Optional.empty());
    }

    /** The mechanism's name. */
    public String mechanism() {
      return contest.mechanism().name();
    }

    /** The condition's name. */
    public String condition() {
      return contest.condition().word();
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
    Contest named = Contest.untuned(scenario, warnings);
    List<Mechanism> mechanisms =
        scenario.has(Key.MECHANISM) ? List.of(named.mechanism()) : Mechanisms.all();
    List<Circumstances> conditions =
        scenario.has(Key.CONDITION) ? List.of(named.condition()) : Circumstances.usual();
    List<Contest> entries =
        conditions.stream()
            .flatMap(
                condition -> mechanisms.stream().map(mechanism -> named.of(mechanism, condition)))
            .toList();
    return new Comparison(
        entries, Seeds.read(scenario), scenario.count(Key.REPETITIONS, 2, 10_000).orElse(10));
  }

  /** Tunes and plays each entry; any thread may tell {@code progress} that one is done. */
  public List<Result> play(int threads, boolean withExploitability, Runnable progress) {
    return Parallel.map(
        threads,
        entries.size(),
        entry -> {
          Contest tuned = tuned(entries.get(entry));
          Result result =
              Result.play(
                  tuned, IntStream.range(0, repetitions).mapToLong(run -> Seeds.of(seed, run)));
          Optional<Exploitability> most =
              withExploitability
                  ? Optional.of(Exploitability.of(tuned, seed, repetitions))
                  : Optional.empty();
          progress.run();
          return new Result(tuned, result.runs, result.drift, result.habits, result.warnings, most);
        });
  }

  /**
   * A design may hold out against selfish members for a while, so short pilots would mislead there.
   */
  private Contest tuned(Contest entry) {
    List<Contest> finalists =
        entry.condition().isSelfish()
            ? best(entry.candidates(), FINALISTS, 1, 0, 1)
            : best(entry.candidates(), FINALISTS, SHORTER, 0, PILOTS);
    return best(finalists, 1, 1, PILOTS, PILOTS).get(0);
  }

  /**
   * Those of the highest welfare. The pilots' seeds are no repetition's, so a lucky one is never
   * reported.
   */
  private List<Contest> best(
      List<Contest> candidates, int kept, int shorterBy, int firstPilot, int pilots) {
    return Ranked.top(
        candidates,
        kept,
        candidate ->
            IntStream.range(firstPilot, firstPilot + pilots)
                .mapToDouble(
                    pilot ->
                        of(
                            candidate.shortened(shorterBy).play(Seeds.of(seed, -1L - pilot)),
                            Score.WELFARE_PER_ROUND))
                .sum());
  }

  private static double of(Map<String, Double> run, Score score) {
    return Objects.requireNonNull(run.get(score.key()));
  }
}
