package org.scripwatch.launch.internal.research.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.scripwatch.engine.internal.arena.Circumstances;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.comparison.Comparison;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.launch.internal.output.page.DotPlot;
import org.scripwatch.launch.internal.output.page.Page;

/**
 * The HTML report of {@code compare}. What it says of wins and losses is computed from the runs.
 */
final class ComparisonPage {
  private static final String SCRIP = "scrip";
  private static final String TUNED = "scrip-tuned";
  private static final String BASELINE = "none";

  private ComparisonPage() {}

  static String html(ComparisonTables tables, List<String> warnings) {
    Contest any = tables.results().get(0).contest();
    return Page.render(
        "Scrip beside its rivals",
        ComparisonPage.class,
        "comparison",
        Map.of(
            "strategic",
            any.settings().strategic(),
            "warnings",
            warnings,
            "standings",
            new Standings(tables),
            "exploits",
            !tables.hasExploitability() ? false : exploits(tables),
            "headings",
            Arrays.stream(Score.values()).map(Score::title).toList(),
            "plots",
            Lists.reverse(ComparisonTables.MAIN).stream()
                .map(score -> plot(tables, score))
                .toList(),
            "conditions",
            tables.conditions().stream().map(c -> condition(tables, c)).toList(),
            "mechanisms",
            tables.under(any.condition()).stream().map(ComparisonPage::row).toList(),
            "settings",
            tables.settings().entrySet().stream()
                .map(setting -> Map.of("name", setting.getKey(), "value", setting.getValue()))
                .toList()));
  }

  private static Map<String, Object> exploits(ComparisonTables tables) {
    List<Comparison.Result> first = tables.under(tables.conditions().get(0));
    return Map.of(
        "names",
        tables.conditions().stream().map(Circumstances::word).toList(),
        "rows",
        first.stream()
            .map(Comparison.Result::mechanism)
            .map(
                name ->
                    Map.of(
                        "name",
                        name,
                        "cells",
                        tables.results().stream()
                            .filter(result -> result.mechanism().equals(name))
                            .flatMap(result -> result.exploitability().stream())
                            .map(
                                most ->
                                    Map.of(
                                        "gain",
                                        String.format(Locale.ROOT, "%.3f", most.gain().mean()),
                                        "clear",
                                        most.gain().low() > 0,
                                        "how",
                                        most.words()))
                            .toList()))
            .toList());
  }

  /** One score, with a panel for each environment and a dot for each mechanism. */
  static DotPlot dotPlot(ComparisonTables tables, Score score) {
    List<DotPlot.Panel> panels = new ArrayList<>();
    for (Circumstances condition : tables.conditions()) {
      List<DotPlot.Dot> dots =
          tables.under(condition).stream().map(result -> dot(result, score)).toList();
      panels.add(new DotPlot.Panel(condition.word(), dots));
    }
    return new DotPlot(score.title() + " (" + score.unit() + ")", panels);
  }

  private static DotPlot.Dot dot(Comparison.Result result, Score score) {
    DotPlot.Kind kind =
        switch (result.mechanism()) {
          case SCRIP, TUNED -> DotPlot.Kind.HIGHLIGHTED;
          case BASELINE -> DotPlot.Kind.BASELINE;
          default -> DotPlot.Kind.PLAIN;
        };
    Interval interval = result.get(score);
    return new DotPlot.Dot(
        result.mechanism(), kind, interval.mean(), interval.low(), interval.high());
  }

  private static Map<String, Object> plot(ComparisonTables tables, Score score) {
    DotPlot plot = dotPlot(tables, score);
    List<Map<String, String>> verdicts = new ArrayList<>();
    for (Circumstances condition : tables.conditions()) {
      List<Comparison.Result> results = tables.under(condition);
      for (Comparison.Result result : results) {
        if (result.mechanism().equals(TUNED)) {
          verdicts.add(
              Map.of(
                  "condition", result.condition(),
                  "loses", rivals(result, results, score, -1),
                  "ties", rivals(result, results, score, 0),
                  "wins", rivals(result, results, score, 1)));
        }
      }
    }
    return Map.of(
        "title", score.title(),
        "better", score == Score.WELFARE_PER_ROUND ? "higher" : "lower",
        "wide", encoded(plot.svg(DotPlot.WIDE_COLUMNS)),
        "narrow", encoded(plot.svg(2)),
        "judged", !verdicts.isEmpty(),
        "verdicts", verdicts);
  }

  /** The rivals that scrip beats (1), loses to (-1) or cannot be told from (0). */
  private static String rivals(
      Comparison.Result scrip, List<Comparison.Result> results, Score score, int verdict) {
    int better = score == Score.WELFARE_PER_ROUND ? 1 : -1;
    List<String> names = new ArrayList<>();
    for (Comparison.Result rival : results) {
      Interval lead = scrip.over(rival, score);
      int side = (lead.low() > 0 ? 1 : 0) - (lead.high() < 0 ? 1 : 0);
      if (!rival.mechanism().equals(TUNED) && side * better == verdict) {
        // "Scrip beats none" would say the opposite.
        names.add(rival.mechanism().equals(BASELINE) ? "no enforcement" : rival.mechanism());
      }
    }
    return names.isEmpty() ? "–" : String.join(", ", names);
  }

  private static Map<String, Object> condition(ComparisonTables tables, Circumstances condition) {
    return Map.of(
        "name", condition.word(),
        "meaning", condition.meaning(),
        "rows", tables.under(condition).stream().map(ComparisonPage::row).toList());
  }

  private static Map<String, Object> row(Comparison.Result result) {
    return Map.of(
        "name",
        result.mechanism(),
        "description",
        String.valueOf(result.contest().mechanism().description()),
        "parameters",
        ComparisonTables.parameters(result),
        "remarks",
        ComparisonTables.remarks(result),
        "cells",
        Arrays.stream(Score.values())
            .map(s -> ComparisonTables.cell(result.get(s)).replace("± ", "±"))
            .toList());
  }

  private static String encoded(String svg) {
    return Base64.getEncoder().encodeToString(svg.getBytes(UTF_8));
  }
}
