package org.scripwatch.launch.internal.research.compare;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.scripwatch.engine.internal.arena.Circumstances;
import org.scripwatch.engine.internal.arena.Environment;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.comparison.Comparison;
import org.scripwatch.engine.internal.runs.Interval;

/** Who wins where, and on which assumptions. Every sentence of it is computed from the runs. */
record Standings(ComparisonTables tables) {
  private static final List<String> SCRIPS = List.of("scrip-tuned", "scrip");

  /** A loss of welfare from which a mechanism is said to need an assumption. */
  private static final double LARGE_LOSS = 0.05;

  /** A condition's best mechanisms, and how scrip does beside them. */
  record Lead(
      String condition, String meaning, String best, String welfare, String scrip, String tone) {}

  /** A mechanism's welfare in each condition, and what its welfare rests on. */
  record Profile(String name, List<Cell> cells, String needs) {}

  record Cell(String welfare, boolean best) {}

  List<Lead> leads() {
    return tables.conditions().stream()
        .map(
            condition -> {
              Comparison.Result top = top(condition);
              Optional<Comparison.Result> scrip =
                  SCRIPS.stream().flatMap(name -> find(name, condition).stream()).findFirst();
              return new Lead(
                  condition.word(),
                  condition.meaning(),
                  tables.under(condition).stream()
                      .filter(this::isBest)
                      .map(Comparison.Result::mechanism)
                      .collect(joining(", ")),
                  spell(welfare(top)),
                  scrip
                      .map(
                          result ->
                              result.mechanism()
                                  + (isBest(result)
                                      ? " is among the best, with " + spell(welfare(result))
                                      : " loses by " + spell(welfare(top) - welfare(result))))
                      .orElse("–"),
                  scrip.filter(this::isBest).isPresent() ? "wins" : "loses");
            })
        .toList();
  }

  List<Profile> profiles() {
    return tables.under(tables.conditions().get(0)).stream()
        .map(Comparison.Result::mechanism)
        .map(
            name -> {
              List<Comparison.Result> results =
                  tables.conditions().stream()
                      .map(condition -> find(name, condition).orElseThrow())
                      .toList();
              String needs =
                  results.stream()
                      .filter(this::suffers)
                      .map(this::assumption)
                      .collect(joining("; "));
              return new Profile(
                  name,
                  results.stream()
                      .map(result -> new Cell(spell(welfare(result)), isBest(result)))
                      .toList(),
                  needs.isEmpty() ? "–" : needs);
            })
        .toList();
  }

  /** What it costs scrip to need less than its rivals; empty if these runs do not show that. */
  String priceOfScrip() {
    return tables.conditions().stream()
        .filter(condition -> condition.has(Environment.OPEN))
        .flatMap(condition -> find(SCRIPS.get(0), condition).stream())
        .findFirst()
        .filter(scrip -> !isBest(scrip))
        .map(
            scrip -> {
              Comparison.Result top = top(scrip.contest().condition());
              return "Under %s here, that costs tuned scrip %s of welfare a round against %s, whose organisation reads %s of the posts and collects %s a round."
                  .formatted(
                      scrip.condition(),
                      spell(welfare(top) - welfare(scrip)),
                      top.mechanism(),
                      Math.round(
                              100
                                  * top.get(Score.ORGANISATION_COST).mean()
                                  / Math.max(
                                      Double.MIN_NORMAL, top.contest().settings().monitorCost()))
                          + "%",
                      spell(top.get(Score.FINES_PER_ROUND).mean()));
            })
        .orElse("");
  }

  /** Selfishness has two sides, and a mechanism that lived on fines loses those first. */
  private String assumption(Comparison.Result result) {
    Circumstances condition = result.contest().condition();
    boolean fined =
        condition.has(Environment.OPEN)
            && find(result.mechanism(), condition.baseline())
                    .orElseThrow()
                    .get(Score.FINES_PER_ROUND)
                    .mean()
                > 0;
    return fined ? "violators who stay to pay their fines" : condition.takesAway();
  }

  private boolean suffers(Comparison.Result result) {
    return find(result.mechanism(), result.contest().condition().baseline())
        .map(before -> before.over(result, Score.WELFARE_PER_ROUND))
        .filter(loss -> loss.low() > 0 && loss.mean() > LARGE_LOSS)
        .isPresent();
  }

  boolean isBest(Comparison.Result result) {
    Interval gap = top(result.contest().condition()).over(result, Score.WELFARE_PER_ROUND);
    return gap.low() <= 0 || gap.mean() < ComparisonTables.NOTICEABLE;
  }

  private Comparison.Result top(Circumstances condition) {
    return Collections.max(tables.under(condition), Comparator.comparingDouble(Standings::welfare));
  }

  private Optional<Comparison.Result> find(String mechanism, Circumstances condition) {
    return tables.under(condition).stream()
        .filter(result -> result.mechanism().equals(mechanism))
        .findFirst();
  }

  static double welfare(Comparison.Result result) {
    return result.get(Score.WELFARE_PER_ROUND).mean();
  }

  static String spell(double welfare) {
    return String.format(Locale.ROOT, "%.3f", welfare).replace('-', '−');
  }
}
