package org.scripwatch.launch.internal.research.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.Progress;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

/** The {@code simulate} command, which plays generated rounds without agents. */
@Command(
    name = "simulate",
    description = "Plays generated rounds without agents, and gives means with 95%% intervals.")
public final class SimulateCommand implements Subcommand {
  private static final String SUMMARY = "summary.json";
  private static final String SERIES = "series.csv";
  private static final String PAGE = "report.html";

  @Override
  public Set<Key> keys() {
    Set<Key> keys = EnumSet.of(Key.THREADS, Key.OUT);
    keys.addAll(Experiment.KEYS);
    return keys;
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    List<String> warnings = new ArrayList<>();
    Experiment experiment = Experiment.read(scenario, warnings::add);
    warnings.forEach(console::warn);
    int threads = scenario.count(Key.THREADS, 1, 4096).orElse(Parallel.allCores());
    Optional<OutFolder> folder =
        scenario
            .path(Key.OUT)
            .map(
                path ->
                    OutFolder.claim(
                        path,
                        Stream.concat(
                                Stream.of(SUMMARY, SERIES, PAGE), SimulationPage.FILES.stream())
                            .toList()));

    ExperimentResults findings;
    long rounds = (long) ((double) experiment.rounds() * experiment.repetitions());
    try (Progress progress = Progress.start("Simulating", rounds)) {
      findings = ExperimentResults.of(experiment, threads, progress::stepBy);
    }
    findings.warnings().forEach(console::warn);
    warnings.addAll(findings.warnings());

    SimulationSummary summary = new SimulationSummary(findings, warnings);
    if (folder.isPresent()) {
      folder.get().writeCsv(SERIES, table -> SeriesTable.write(findings, table));
      for (SimulationPage.Plotted plot : new SimulationPage(findings).plots()) {
        folder.get().write(plot.file(), plot.chart().svg());
      }
      folder.get().write(PAGE, SimulationPage.html(findings, warnings));
      folder.get().write(SUMMARY, summary.json() + "\n");
    }
    console.println(console.json() ? summary.json() : summary.text());
    if (folder.isPresent() && !console.json()) {
      console.println("The plots are in " + folder.get().path().resolve(PAGE));
    }
    return DONE;
  }
}
