package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.hosting.node.Restoration;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code restore} command, which rebuilds a node's folder. */
@Command(
    name = "restore",
    description = "Makes a new folder from a backup, or from a node's damaged or old folder.")
public final class RestoreCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "The file that backup wrote, or a node's folder.")
  private Path source = Path.of("");

  @Option(names = "--dir", required = true, paramLabel = "NEW", description = "The folder to make.")
  private Path folder = Path.of("");

  @Option(
      names = "--ledger",
      paramLabel = "FILE",
      description = "Another node's ledger, to use if it goes further. May be repeated.")
  private List<Path> ledgers = new ArrayList<>();

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public int run(Scenario scenario, Console console) throws IOException {
    for (Path file : Stream.concat(Stream.of(source), ledgers.stream()).toList()) {
      if (!Files.exists(file)) {
        throw new BadInputException(file.toString(), "no such file");
      }
    }
    Restoration restored;
    try (FolderLock lock = Hosting.lock(folder)) {
      restored = Restoration.of(source, ledgers, folder);
    }
    if (console.json()) {
      console.printJson(json(restored));
    } else {
      lines(restored).forEach(console::println);
    }
    return DONE;
  }

  private static Map<String, Object> json(Restoration restored) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("bankers", restored.nodeFolder().seats().stream().map(Council::nameFor).toList());
    Bank before = restored.before();
    if (before != null) {
      json.put("restoredFrom", before.last().log().toString());
      json.put("lastPost", before.rulebook().nextPost() - 1);
      json.put("balances", before.standing().balances());
    }
    json.put("lacks", restored.lacks());
    return json;
  }

  private List<String> lines(Restoration restored) {
    List<String> lines = new ArrayList<>();
    Bank before = restored.before();
    lines.add(
        before == null
            ? "%s has this node's %s again, with their keys."
                .formatted(folder, Numbers.count(restored.nodeFolder().members().size(), "member"))
            : "%s goes on after post %s, from the digest %s, with %s and %s."
                .formatted(
                    folder,
                    before.rulebook().nextPost() - 1,
                    before.last().log(),
                    Numbers.count(before.roster().members().size(), "member"),
                    Numbers.count(restored.nodeFolder().seats().size(), "banker")));
    if (!restored.lacks().isEmpty()) {
      lines.add("It lacks:");
      restored.lacks().forEach(lack -> lines.add("  " + lack));
    }
    lines.add(
        "Stop the old node if it runs. Then: scripwatch "
            + (before == null ? "join" : "serve")
            + " --dir "
            + folder);
    return lines;
  }
}
