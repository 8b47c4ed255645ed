package org.scripwatch.launch.internal.research.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.engine.internal.runs.Stretch;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.page.Numbers;

/** A simulation in brief, for a program and for a person. */
record SimulationSummary(ExperimentResults findings, List<String> warnings) {
  String json() {
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("version", 1));
    Map<String, Object> intervals = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      keys.put(Words.camel(measure), findings.get(measure).mean());
      intervals.put(Words.camel(measure), findings.get(measure));
    }
    List<Interval> distribution = findings.distribution();
    keys.put("distribution", distribution.stream().map(Interval::mean).toList());
    intervals.put("distribution", distribution);
    keys.put("intervals", intervals);
    if (!findings.experiment().types().isEmpty()) {
      keys.put("types", findings.byType());
    }
    keys.put("roundsPerSecond", findings.roundsPerSecond());
    keys.put("unitsPerToken", findings.experiment().settings().money().fee());
    keys.put("members", end().members());
    keys.put("supply", end().supply());
    keys.put("totals", findings.totals());
    keys.put("warnings", warnings);
    keys.put("seed", findings.experiment().seed());
    keys.put("settings", findings.experiment().toMap());
    if (findings.experiment().lockstep()) {
      keys.put("balances", balances());
    }
    return Json.indented(keys);
  }

  String text() {
    List<String> lines =
        new ArrayList<>(
            List.of(title(findings.experiment()) + ", seed " + findings.experiment().seed() + "."));
    for (Measure measure : Measure.values()) {
      lines.add("  " + spell(findings.get(measure)) + "  " + measure.meaning());
    }
    lines.addAll(TypeUtility.lines(findings.byType()));
    Tally totals = findings.totals();
    if (findings.experiment().model().isOpen() || totals.joined() > 0) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%,d joined and %,d left, leaving %,d; balances were rescaled %s.",
              totals.joined(),
              totals.left(),
              end().members(),
              Numbers.count(totals.rescales(), "time")));
    }
    lines.add(
        "Means after the warm-up, with 95% intervals; "
            + Numbers.decimal(findings.roundsPerSecond() / 1e6)
            + " million rounds a second.");
    return String.join("\n", lines);
  }

  static String title(Experiment experiment) {
    return (experiment.repetitions() > 1
            ? Numbers.count(experiment.repetitions(), "run") + " of "
            : "")
        + Numbers.count(experiment.rounds(), "round")
        + (experiment.settings().modelsConversations()
            ? " of " + Numbers.count(experiment.settings().checksPerFee(), "check")
            : "")
        + " among "
        + Numbers.count(experiment.settings().agents(), "member");
  }

  static String spell(Interval interval) {
    return String.format(
            Locale.ROOT, "%7.4f (%.4f to %.4f)", interval.mean(), interval.low(), interval.high())
        .replace("NaN", "n/a");
  }

  private Stretch end() {
    return findings.series().get(findings.series().size() - 1);
  }

  private Map<String, Integer> balances() {
    Map<String, Integer> balances = new LinkedHashMap<>();
    for (int units : findings.balances()) {
      balances.put("member-" + (balances.size() + 1), units);
    }
    return balances;
  }
}
