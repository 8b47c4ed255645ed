package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code invite} command, which writes the file with which another host can join. */
@Command(
    name = "invite",
    description = "Writes a one-use invitation, with which another host can join.")
public final class InviteCommand extends NodeCommand {
  @Option(
      names = "--members",
      paramLabel = "N",
      description = "How many members it admits (default 1).")
  private int members = 1;

  @Option(names = "--banker", description = "It also admits a banker.")
  private boolean banker;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it (default invitation.txt). Keep it secret.")
  private Path file = Path.of("invitation.txt");

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    if (members < 0 || members > CommunitySpec.MOST_MEMBERS) {
      throw new BadInputException("--members", "expected 0 to 10,000, which is what one JVM hosts");
    }
    if (Files.exists(file)) {
      throw new BadInputException(file.toString(), "this file exists; name another with --out");
    }
    Files.createDirectories(file.toAbsolutePath().getParent());
    AtomicFile.writePrivate(
        file,
        withoutNode()
            .orElseGet(
                () ->
                    ask("invite", Map.of("members", members, "banker", banker), console).asText()));
    if (console.json()) {
      console.printJson(Map.of("invitation", file.toString()));
    } else {
      console.println(
          "Give "
              + file
              + " to the other host, in private. There: scripwatch join "
              + file.getFileName()
              + " --dir DIR");
    }
    return DONE;
  }

  /** A community on somebody else's platform may have no node to ask, and needs none to invite. */
  private Optional<String> withoutNode() {
    if (!NodeFolder.exists(folder())
        || !NodeFolder.open(folder()).settings().complete(Scenario.empty()).has(Key.PLATFORM)) {
      return Optional.empty();
    }
    FolderLock lock;
    try {
      lock = FolderLock.take(folder());
    } catch (BadInputException aNodeRuns) {
      return Optional.empty();
    }
    try (lock) {
      return Optional.of(Invitation.issue(NodeFolder.open(folder()), members, banker, Map.of()));
    }
  }
}
