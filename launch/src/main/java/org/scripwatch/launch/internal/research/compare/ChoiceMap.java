package org.scripwatch.launch.internal.research.compare;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.comparison.Comparison;
import org.scripwatch.engine.internal.runs.Seeds;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Which mechanism wins, and by how much, for each cost of a check and each cost of a name. */
final class ChoiceMap {
  static final String CSV = "map.csv";

  private static final List<String> CHECK_COSTS = List.of("0.01", "0.05", "0.1", "0.2", "0.4");
  private static final List<String> NAME_COSTS = List.of("0", "1", "10", "100");
  private static final int REPETITIONS = 4;

  /**
   * One pair of costs.
   *
   * @param best the mechanisms that tie for the highest welfare, the top one first
   * @param next the best of the others; empty if all tie
   * @param lead of the top one over that
   * @param withoutCentre the best of those in which the organisation spends nothing and collects
   *     nothing
   */
  record Cell(
      double monitorCost,
      double nameCost,
      List<String> best,
      double welfare,
      String next,
      double lead,
      String withoutCentre,
      double welfareWithoutCentre,
      double scripWelfare) {}

  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Map<String, String> settings = Map.of();

  ChoiceMap(Scenario scenario, Consumer<String> warn) {
    for (Key varied : List.of(Key.MONITOR_COST, Key.NAME_COST, Key.MECHANISM)) {
      if (scenario.has(varied)) {
        throw new BadInputException(
            scenario.place(varied), "the map varies " + varied.word() + " itself; leave it out");
      }
    }
    Scenario shared =
        scenario
            .withDefault(Key.SEED, Long.toString(Seeds.read(scenario)))
            .withDefault(Key.CONDITION, "open")
            .withDefault(Key.REPETITIONS, Integer.toString(REPETITIONS));
    for (String check : CHECK_COSTS) {
      for (String name : NAME_COSTS) {
        comparisons.add(
            Comparison.read(
                shared.with(Key.MONITOR_COST, check).with(Key.NAME_COST, name), warnings::add));
      }
    }
    warnings.forEach(warn);
  }

  int steps() {
    return comparisons.stream().mapToInt(comparison -> comparison.entries().size()).sum();
  }

  void play(int threads, Runnable progress, Consumer<String> warn) {
    Comparison first = comparisons.get(0);
    // As one comparison, so that no thread waits for a cell's slowest mechanism.
    List<Comparison.Result> all =
        new Comparison(
                comparisons.stream().flatMap(one -> one.entries().stream()).toList(),
                first.seed(),
                first.repetitions())
            .play(threads, false, progress);
    for (List<Comparison.Result> results : Lists.partition(all, first.entries().size())) {
      cells.add(cell(results, new Standings(new ComparisonTables(first, results))));
    }
    ComparisonTables whole = new ComparisonTables(first, all);
    settings = whole.settings();
    settings.remove(Key.MONITOR_COST.word());
    settings.put(Key.CONDITION.word(), all.get(0).condition());
    whole.warnings().stream()
        .map(warning -> "in some cells, " + warning)
        .filter(warnings::add)
        .forEach(warn);
  }

  private static Cell cell(List<Comparison.Result> results, Standings standings) {
    List<Comparison.Result> ranked =
        results.stream().sorted(Comparator.comparingDouble(Standings::welfare).reversed()).toList();
    Comparison.Result top = ranked.get(0);
    Optional<Comparison.Result> next =
        ranked.stream().filter(result -> !standings.isBest(result)).findFirst();
    Comparison.Result alone =
        ranked.stream()
            .filter(
                result ->
                    result.get(Score.ORGANISATION_COST).mean() == 0
                        && result.get(Score.FINES_PER_ROUND).mean() == 0)
            .findFirst()
            .orElseThrow();
    return new Cell(
        top.contest().settings().monitorCost(),
        top.contest().crowd().nameCost(),
        ranked.stream().filter(standings::isBest).map(Comparison.Result::mechanism).toList(),
        Standings.welfare(top),
        next.map(Comparison.Result::mechanism).orElse(""),
        next.map(other -> Standings.welfare(top) - Standings.welfare(other)).orElse(0.0),
        alone.mechanism(),
        Standings.welfare(alone),
        ranked.stream()
            .filter(result -> result.mechanism().equals("scrip-tuned"))
            .mapToDouble(Standings::welfare)
            .findFirst()
            .orElseThrow());
  }

  Map<String, Object> summary() {
    return new TreeMap<>(
        Map.of("version", 1, "settings", settings, "map", cells, "warnings", warnings));
  }

  void writeCsv(CsvFile table) throws IOException {
    table.row(
        List.of(
            "monitorCost",
            "nameCost",
            "best",
            "welfare",
            "next",
            "lead",
            "withoutCentre",
            "welfareWithoutCentre",
            "scripWelfare"));
    for (Cell cell : cells) {
      table.row(
          List.of(
              cell.monitorCost,
              cell.nameCost,
              String.join(" ", cell.best),
              cell.welfare,
              cell.next,
              cell.lead,
              cell.withoutCentre,
              cell.welfareWithoutCentre,
              cell.scripWelfare));
    }
  }

  String text() {
    String columns = "%5s %5s  %7s  %-22s %-22s %11s  %s";
    List<String> lines =
        new ArrayList<>(
            List.of(
                columns.formatted(
                    "Check",
                    "Name",
                    "Welfare",
                    "Lead",
                    "Best without a centre",
                    "Tuned scrip",
                    "Best")));
    for (Cell cell : cells) {
      lines.add(
          columns.formatted(
              Numbers.decimal(cell.monitorCost),
              Numbers.decimal(cell.nameCost),
              Standings.spell(cell.welfare),
              lead(cell),
              cell.withoutCentre + " " + Standings.spell(cell.welfareWithoutCentre),
              Standings.spell(cell.scripWelfare),
              String.join(", ", cell.best)));
    }
    return String.join("\n", lines)
        + "\nUnder %s; seed %s."
            .formatted(settings.get(Key.CONDITION.word()), comparisons.get(0).seed());
  }

  String html() {
    List<Map<String, Object>> rows =
        Lists.partition(cells, NAME_COSTS.size()).stream()
            .map(
                row ->
                    Map.<String, Object>of(
                        "check",
                        Numbers.decimal(row.get(0).monitorCost),
                        "cells",
                        row.stream()
                            .map(
                                cell ->
                                    Map.of(
                                        "best",
                                        String.join(", ", cell.best),
                                        "welfare",
                                        Standings.spell(cell.welfare),
                                        "lead",
                                        lead(cell),
                                        "alone",
                                        cell.withoutCentre,
                                        "loss",
                                        Standings.spell(cell.welfare - cell.welfareWithoutCentre),
                                        "scrip",
                                        Standings.spell(cell.welfare - cell.scripWelfare),
                                        "tone",
                                        cell.best.contains(cell.withoutCentre) ? "wins" : "loses"))
                            .toList()))
            .toList();
    return Page.render(
        "When to choose what",
        ChoiceMap.class,
        "map",
        Map.of(
            "names",
            NAME_COSTS,
            "rows",
            rows,
            "warnings",
            warnings,
            "meaning",
            comparisons.get(0).entries().get(0).condition().meaning(),
            "settings",
            settings.entrySet().stream()
                .map(one -> Map.of("name", one.getKey(), "value", one.getValue()))
                .toList()));
  }

  private static String lead(Cell cell) {
    return cell.next.isEmpty() ? "all tie" : Standings.spell(cell.lead) + " on " + cell.next;
  }
}
