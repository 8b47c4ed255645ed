package org.scripwatch.launch.internal.research.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.comparison.Comparison;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.Progress;
import org.scripwatch.launch.internal.output.page.DotPlot;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code compare} command, which plays scrip and rival mechanisms on the same posts. */
@Command(
    name = "compare",
    description = "Plays scrip and its rivals on the same posts, and gives tables and plots.")
public final class CompareCommand implements Subcommand {
  private static final String SUMMARY = "summary.json";
  private static final String CSV = "comparison.csv";
  private static final String LATEX = "comparison.tex";
  private static final String PAGE = "report.html";

  @Option(
      names = "--exploitability",
      description = "Also measures the most that one member gains by another strategy.")
  private boolean exploitability;

  @Option(
      names = "--map",
      description = "Instead shows which mechanism wins, for each cost of a check and of a name.")
  private boolean map;

  @Override
  public Set<Key> keys() {
    Set<Key> keys = EnumSet.of(Key.SEED, Key.REPETITIONS, Key.THREADS, Key.OUT);
    keys.addAll(Contest.KEYS);
    return keys;
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    int threads = scenario.count(Key.THREADS, 1, 4096).orElse(Parallel.allCores());
    if (map && exploitability) {
      throw new BadInputException(
          "--map and --exploitability are two reports; ask for one at a time");
    } else if (map) {
      return drawMap(scenario, threads, console);
    }
    List<String> warnings = new ArrayList<>();
    Comparison comparison = Comparison.read(scenario, warnings::add);
    warnings.forEach(console::warn);
    List<String> names = new ArrayList<>(List.of(SUMMARY, CSV, LATEX, PAGE));
    Arrays.stream(Score.values()).map(CompareCommand::plotName).forEach(names::add);
    Optional<OutFolder> folder = scenario.path(Key.OUT).map(path -> OutFolder.claim(path, names));

    ComparisonTables tables;
    try (Progress progress = Progress.start("Comparing", comparison.entries().size())) {
      tables =
          new ComparisonTables(
              comparison, comparison.play(threads, exploitability, progress::step));
    }
    tables.warnings().forEach(console::warn);
    warnings.addAll(tables.warnings());
    if (folder.isPresent()) {
      OutFolder out = folder.get();
      out.writeCsv(CSV, tables::writeCsv);
      out.write(LATEX, tables.latex());
      for (Score score : Score.values()) {
        out.write(plotName(score), ComparisonPage.dotPlot(tables, score).svg(DotPlot.WIDE_COLUMNS));
      }
      out.write(PAGE, ComparisonPage.html(tables, warnings));
      out.write(SUMMARY, Json.indented(tables.summary()) + "\n");
    }
    console.println(console.json() ? Json.line(tables.summary()) : tables.text());
    if (folder.isPresent() && !console.json()) {
      console.println("The plots are in " + folder.get().path().resolve(PAGE));
    }
    return DONE;
  }

  private static int drawMap(Scenario scenario, int threads, Console console) throws IOException {
    ChoiceMap choices = new ChoiceMap(scenario, console::warn);
    Optional<OutFolder> folder =
        scenario
            .path(Key.OUT)
            .map(path -> OutFolder.claim(path, List.of(SUMMARY, ChoiceMap.CSV, PAGE)));
    List<String> warnings = new ArrayList<>();
    try (Progress progress = Progress.start("Mapping", choices.steps())) {
      choices.play(threads, progress::step, warnings::add);
    }
    warnings.forEach(console::warn);
    if (folder.isPresent()) {
      folder.get().writeCsv(ChoiceMap.CSV, choices::writeCsv);
      folder.get().write(PAGE, choices.html());
      folder.get().write(SUMMARY, Json.indented(choices.summary()) + "\n");
    }
    console.println(console.json() ? Json.line(choices.summary()) : choices.text());
    return DONE;
  }

  private static String plotName(Score score) {
    return Words.of(score) + ".svg";
  }
}
