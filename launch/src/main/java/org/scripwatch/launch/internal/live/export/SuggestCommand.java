package org.scripwatch.launch.internal.live.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.batch.input.log.LogReader;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.batch.suggest.Suggestion;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code suggest} command. */
@Command(
    name = "suggest",
    description =
        "Prints the norms that an event log or a community's traffic follows, for you to edit.")
public final class SuggestCommand implements Subcommand {
  private static final int MOST_NORMS = 1000;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "The folder of a node or a run, in place of --messages.")
  private @Nullable Path folder;

  @Option(
      names = "--min-support",
      paramLabel = "SHARE",
      description = "In what share of its cases a norm must hold. Default 0.95.")
  private double support = 0.95;

  @Option(
      names = "--max-norms",
      paramLabel = "N",
      description = "At most so many, with those of included protocols. Default 25.")
  private int most = 25;

  private record Printed(String file, List<Suggestion.Kept> norms) {}

  @Override
  public Set<Key> keys() {
    return EventLog.keys();
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    if (Double.isNaN(support) || support <= 0 || support > 1) {
      throw new BadInputException(
          "--min-support", "expected a share above 0 and up to 1, such as 0.95");
    } else if (most < 1 || most > MOST_NORMS) {
      throw new BadInputException("--max-norms", "expected a whole number from 1 to 1,000");
    } else if ((folder == null) != scenario.has(Key.MESSAGES)) {
      throw new BadInputException("give either --messages FILE or --dir DIR");
    }
    Suggestion suggestion =
        new Suggestion(
            folder == null
                ? LogReader.readWhole(scenario, console::warn)
                : read(folder, scenario, console),
            support,
            most);
    if (console.json()) {
      console.printJson(new Printed(suggestion.file(), suggestion.kept()));
    } else {
      console.println(suggestion.file().stripTrailing());
    }
    return DONE;
  }

  /** Reads what {@code export} would write, but for the messages that were never delivered. */
  private static EventLog read(Path folder, Scenario scenario, Console console) throws IOException {
    try (LedgerFolder ledgers = LedgerFolder.of(folder)) {
      if (!ledgers.founding().takesMessages()) {
        throw new BadInputException(
            folder.toString(), "this community has plain posts, and suggest needs conversations");
      }
      LogReader reader = LogReader.ofRows(folder.toString(), scenario, console::warn);
      new Selection(ledgers, Filter.NONE, false)
          .forEach(
              row -> {
                if (!Words.of(Outcome.DISCARDED).equals(row.get("outcome"))
                    && row.get("act") != null) {
                  reader.add(ExportColumns.row((Long) requireNonNull(row.get("post")), row));
                }
              });
      return reader.finish(List.of());
    }
  }
}
