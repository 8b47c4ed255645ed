package org.scripwatch.launch.internal.live.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.live.history.Site;
import org.scripwatch.launch.internal.output.conversation.Times;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code export} command. */
@Command(
    name = "export",
    description =
        "Writes a community's settled messages, posts or findings, whether it runs or not.")
public final class ExportCommand implements Subcommand {
  @Option(
      names = "--dir",
      required = true,
      paramLabel = "DIR",
      description = "The folder of a node or a run.")
  private Path folder = Path.of("");

  @Option(names = "--format", paramLabel = "WORD", description = "jsonl (default), csv or xes.")
  private String format = "jsonl";

  @Option(
      names = "--findings",
      description = "The violations, breaches and undecided findings instead.")
  private boolean ofFindings;

  @Option(names = "--conversation", paramLabel = "ID", description = "Only this conversation.")
  private String conversation = "";

  @Option(
      names = "--agent",
      paramLabel = "NAME",
      description = "Only where this agent is the sender or a receiver.")
  private String agent = "";

  @Option(
      names = "--norm",
      paramLabel = "ID",
      description = "Only this norm's findings, or the messages that have one.")
  private String norm = "";

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "Only from then on: 2026-01-31, 2026-01-31T14:30Z, or 15m for so long ago.")
  private String since = "";

  @Option(names = "--until", paramLabel = "TIME", description = "Only up to and including then.")
  private String until = "";

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    if (!List.of("jsonl", "csv", "xes").contains(format)) {
      throw new BadInputException(
          "--format", "expected jsonl, csv or xes but found '" + format + "'");
    } else if (format.equals("xes") && ofFindings) {
      throw new BadInputException("--format", "XES holds messages, not findings; use jsonl or csv");
    } else if (console.json() && !format.equals("jsonl")) {
      throw new BadInputException(
          "--json asks for JSON Lines, and --format for " + format + "; give one of them");
    }
    try (LedgerFolder ledgers = LedgerFolder.of(folder)) {
      Founding founding = ledgers.founding();
      Filter filter = filterFor(founding);
      Selection rows = new Selection(ledgers, filter, ofFindings);
      if (founding.inheritedPosts() > 0) {
        console.warn(
            "the community was restored after post "
                + founding.inheritedPosts()
                + "; export the old folder for what came before");
      }
      long count =
          switch (format) {
            case "csv" -> CsvExport.write(rows, ofFindings, founding.takesMessages(), console);
            case "xes" -> new XesExport(console).write(rows);
            default -> rows.forEach(console::printJson);
          };
      if (count == 0 && !filter.equals(Filter.NONE)) {
        console.warn("nothing fits; names and ids must be spelled as they are on record");
      }
    }
    return DONE;
  }

  private Filter filterFor(Founding founding) {
    if (format.equals("xes") && !founding.takesMessages()) {
      throw new BadInputException(
          folder.toString(),
          "this community has plain posts, and XES needs conversations; use jsonl or csv");
    }
    boolean hasTimes = founding.format() > 2 || (founding.takesMessages() && !founding.isLive());
    if (!hasTimes && !(since + until).isBlank()) {
      throw new BadInputException(
          folder.toString(),
          "a ledger of format "
              + founding.format()
              + " has no times, so --since and --until cannot be used");
    }
    Times times = new Site(founding, false).times();
    long now = System.currentTimeMillis();
    return new Filter(
        conversation,
        agent,
        "",
        "",
        norm,
        "",
        times.read(since, "--since", false, now),
        times.read(until, "--until", true, now),
        "");
  }
}
