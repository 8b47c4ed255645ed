package org.scripwatch.launch.internal.research.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scripwatch.engine.internal.arena.Circumstances;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Environment;
import org.scripwatch.engine.internal.arena.Habit;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.comparison.Comparison;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.scrip.internal.settings.Key;

/** The results, as tables for programs, papers and terminals. */
record ComparisonTables(Comparison comparison, List<Comparison.Result> results) {
  /** What fits the width of a paper or a terminal. */
  static final List<Score> MAIN =
      List.of(
          Score.PUBLISHED_BAD_SHARE,
          Score.ORGANISATION_COST,
          Score.BLOCKED_SHARE,
          Score.WELFARE_PER_ROUND);

  /** A difference in welfare below this is not worth a sentence, however certain it is. */
  static final double NOTICEABLE = 0.002;

  private static final int VERSION = 1;
  private static final int REMARK_INDENT = 21;

  List<Circumstances> conditions() {
    return results.stream().map(result -> result.contest().condition()).distinct().toList();
  }

  List<Comparison.Result> under(Circumstances condition) {
    return results.stream()
        .filter(result -> result.contest().condition().equals(condition))
        .toList();
  }

  /** What a reader must know before quoting the figures. */
  List<String> warnings() {
    Stream<String> ofMechanisms =
        results.stream()
            .flatMap(result -> result.warnings().stream())
            .distinct()
            .flatMap(
                warning ->
                    pairs(result -> result.warnings().contains(warning))
                        .map(where -> "under " + where + ", " + warning)
                        .stream());
    Optional<String> ofDrift =
        pairs(
                result ->
                    result.drift().clearsZeroByFar()
                        && Math.abs(result.drift().mean()) > NOTICEABLE)
            .map(
                "welfare was still changing under %s; raise rounds and warm-up to see where it settles"
                    ::formatted);
    return Stream.concat(ofMechanisms, ofDrift.stream()).toList();
  }

  /** Names some mechanisms, each with its conditions; empty if there are none. */
  private Optional<String> pairs(Predicate<Comparison.Result> isMeant) {
    Map<String, Set<String>> conditions =
        results.stream()
            .filter(isMeant)
            .collect(
                Collectors.groupingBy(
                    Comparison.Result::mechanism,
                    LinkedHashMap::new,
                    Collectors.mapping(
                        Comparison.Result::condition,
                        Collectors.toCollection(LinkedHashSet::new))));
    return conditions.entrySet().stream()
        .map(one -> one.getKey() + " (" + String.join(", ", one.getValue()) + ")")
        .reduce((some, more) -> some + "; " + more);
  }

  /** What all contests share, under the flags' names. */
  Map<String, String> settings() {
    Contest any = results.get(0).contest();
    Map<String, String> settings = new LinkedHashMap<>(any.settings().toMap());
    settings.putAll(any.crowd().toMap());
    settings.put(Key.ROUNDS.word(), Long.toString(any.rounds()));
    settings.put(Key.WARM_UP.word(), Long.toString(any.warmUp()));
    settings.put(Key.REPETITIONS.word(), Integer.toString(comparison.repetitions()));
    settings.put(Key.SEED.word(), Long.toString(comparison.seed()));
    return settings;
  }

  Map<String, Object> summary() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Comparison.Result result : results) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("mechanism", result.mechanism());
      row.put("condition", result.condition());
      row.put("parameters", result.contest().parameters());
      for (Score score : Score.values()) {
        row.put(score.key(), result.get(score));
      }
      row.put(
          "members",
          result.habits().entrySet().stream()
              .collect(
                  Collectors.toMap(
                      habit -> Words.camel(habit.getKey()),
                      Map.Entry::getValue,
                      (one, other) -> one,
                      LinkedHashMap::new)));
      result
          .exploitability()
          .ifPresent(
              most -> {
                row.put("exploitability", most.gain());
                row.put("exploitedBy", most.strategy().differences());
              });
      rows.add(row);
    }
    return new TreeMap<>(
        Map.of(
            "version", VERSION, "settings", settings(), "results", rows, "warnings", warnings()));
  }

  void writeCsv(CsvFile table) throws IOException {
    List<String> header = new ArrayList<>(List.of("mechanism", "condition", "parameters"));
    for (Score score : Score.values()) {
      header.addAll(List.of(score.key(), score.key() + "Low", score.key() + "High"));
    }
    if (hasExploitability()) {
      header.addAll(
          List.of("exploitability", "exploitabilityLow", "exploitabilityHigh", "exploitedBy"));
    }
    table.row(header);
    for (Comparison.Result result : results) {
      List<Object> row =
          new ArrayList<>(List.of(result.mechanism(), result.condition(), parameters(result)));
      for (Score score : Score.values()) {
        Interval interval = result.get(score);
        row.addAll(List.of(interval.mean(), interval.low(), interval.high()));
      }
      result
          .exploitability()
          .ifPresent(
              most ->
                  row.addAll(
                      List.of(
                          most.gain().mean(),
                          most.gain().low(),
                          most.gain().high(),
                          most.words())));
      table.row(row);
    }
  }

  String latex() {
    List<String> lines = new ArrayList<>();
    lines.add("% Needs the package booktabs. Means, and half the width of their 95% intervals.");
    lines.add("% " + settings());
    lines.add("\\begin{tabular}{ll" + "r".repeat(MAIN.size()) + "l}");
    lines.add("\\toprule");
    lines.add(latexRow("Condition", "Mechanism", score -> escape(score.title()), "Parameters"));
    for (Circumstances condition : conditions()) {
      lines.add("\\midrule");
      String label = condition.word();
      for (Comparison.Result result : under(condition)) {
        lines.add(
            latexRow(
                label,
                result.mechanism(),
                score -> "$" + cell(result.get(score)).replace("±", "\\pm") + "$",
                parameters(result)));
        label = "";
      }
    }
    lines.add("\\bottomrule");
    lines.add("\\end{tabular}\n");
    return String.join("\n", lines);
  }

  private static String latexRow(
      String condition, String mechanism, Function<Score, String> cell, String parameters) {
    return Stream.concat(Stream.of(escape(condition), escape(mechanism)), MAIN.stream().map(cell))
        .collect(Collectors.joining(" & ", "", " & " + escape(parameters) + " \\\\"));
  }

  /** Names hold only letters, digits and hyphens, of which TeX would join two into a dash. */
  static String escape(String name) {
    return name.replaceAll("-(?=-)", "-{}");
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Circumstances condition : conditions()) {
      text.append(textRow(condition.word(), Score::title, "Parameters"));
      for (Comparison.Result result : under(condition)) {
        text.append(
            textRow(
                "  " + result.mechanism(), score -> cell(result.get(score)), parameters(result)));
        remarks(result)
            .forEach(remark -> text.append(" ".repeat(REMARK_INDENT)).append(remark).append('\n'));
      }
      text.append('\n');
    }
    return text + "Means with 95% intervals; seed " + comparison.seed() + ".";
  }

  private static String textRow(String label, Function<Score, String> cell, String parameters) {
    return MAIN.stream()
        .map(score -> String.format(Locale.ROOT, "%21s", cell.apply(score)))
        .collect(
            Collectors.joining(
                "",
                String.format(Locale.ROOT, "%-15s", label),
                ("  " + parameters).stripTrailing() + "\n"));
  }

  boolean hasExploitability() {
    return results.get(0).exploitability().isPresent();
  }

  /** What the members have chosen, and what one could gain. */
  static List<String> remarks(Comparison.Result result) {
    List<String> remarks = new ArrayList<>();
    boolean adapts = result.contest().condition().has(Environment.ADAPTIVE);
    String habits =
        result.habits().entrySet().stream()
            .filter(
                habit -> adapts || (habit.getKey() == Habit.SEVERAL_NAMES && habit.getValue() > 0))
            .map(habit -> Math.round(100 * habit.getValue()) + "% " + habit.getKey().words())
            .collect(Collectors.joining(", "));
    if (!habits.isEmpty()) {
      remarks.add("of the members, " + habits);
    }
    result
        .exploitability()
        .ifPresent(
            most -> remarks.add("exploitability " + cell(most.gain()) + ": " + most.words()));
    return remarks;
  }

  static String cell(Interval interval) {
    double reach = Math.max(interval.high() - interval.mean(), interval.mean() - interval.low());
    return Double.isFinite(reach)
        ? String.format(Locale.ROOT, "%.4f ± %.4f", interval.mean(), reach)
        : "n/a";
  }

  static String parameters(Comparison.Result result) {
    return result.contest().parameters().entrySet().stream()
        .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
        .map(setting -> setting.replaceFirst("\\.0$", ""))
        .collect(Collectors.joining(" "));
  }
}
