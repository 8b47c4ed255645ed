package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.agents.internal.hosting.node.Backup;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.storage.audit.ValidPrefix;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code backup} command, which copies the files that are needed to rebuild a node. */
@Command(
    name = "backup",
    description = "Writes a node's keys, settings and ledger to one file, while it runs or not.")
public final class BackupCommand extends NodeCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Where to write it. Keep it secret.")
  private Path file = Path.of("");

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    if (!NodeFolder.exists(folder())) {
      throw new BadInputException(
          folder().toString(), "this is no node's folder: it has no " + NodeFolder.FILE);
    }
    ValidPrefix saved = Backup.write(NodeFolder.open(folder()), file);
    Checkpoint end = saved.bank().last();
    if (saved.file() != null && saved.isPartial()) {
      throw new Failure(
          "%s is written, but can be restored only up to block %s: %s"
              .formatted(file, end.block(), Backup.describe(saved.faults())));
    } else if (!saved.faults().isEmpty()) {
      console.warn("passed over " + Backup.describe(saved.faults()));
    }
    boolean hasLedger = saved.file() != null;
    if (console.json()) {
      Map<String, Object> json = new LinkedHashMap<>(Map.of("backup", file.toString()));
      if (hasLedger) {
        json.putAll(Map.of("entries", end.position(), "digest", end.log().toString()));
      }
      console.printJson(json);
    } else {
      console.println(
          file
              + " holds the node's keys and settings"
              + (hasLedger
                  ? ", and its ledger up to block " + end.block() + ", with the digest " + end.log()
                  : "; it has no banker, and so no ledger")
              + ". Keep it secret.");
    }
    return DONE;
  }
}
