package org.scripwatch.launch.internal.research.reproduce;

import java.io.IOException;
import org.scripwatch.engine.internal.runs.Parallel;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.Progress;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The paper's experiments, repeated in the engine. */
@Command(
    name = "reproduce",
    description =
        "Repeats the paper's experiments: its seven figures, and a verdict on each claim.")
public final class ReproduceCommand implements Subcommand {
  private static final int MOST_THREADS = 1024;

  private final Effort effort;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description =
          "The folder for the page, the figures and their data. No file in it is overwritten.")
  private String out = "";

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the runs (default 1).")
  private String seed = "1";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many runs at once (default: one a core). The results do not depend on it.")
  private int threads = Parallel.allCores();

  /** Runs the experiments at the paper's full sizes. */
  public ReproduceCommand() {
    this(Effort.PAPER);
  }

  ReproduceCommand(Effort effort) {
    this.effort = effort;
  }

  @Override
  public int run(Scenario none, Console console) throws IOException {
    // Declaring these as keys would also offer a scenario file, whose settings would be ignored.
    Scenario given = none.with(Key.OUT, out).with(Key.SEED, seed);
    long first = given.whole(Key.SEED, Long.MIN_VALUE, Long.MAX_VALUE).orElseThrow();
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads", "must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    OutFolder folder = OutFolder.claim(given.path(Key.OUT).orElseThrow(), Reproduction.FILES);
    Measurements found;
    try (Progress progress = Progress.start("Runs", Measurements.runs(effort))) {
      found = Measurements.measure(new SeededRuns(first, threads, progress::step), effort);
    }
    Reproduction reproduction = Reproduction.of(first, effort, found);
    reproduction.write(folder, console::warn);
    console.println(
        console.json()
            ? reproduction.json()
            : reproduction.text()
                + "\n\nRules, readings and figures: "
                + folder.path().resolve(Reproduction.PAGE));
    return DONE;
  }
}
