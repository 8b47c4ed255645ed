package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.FolderWork;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code join} command, which adds this host to a live community. */
@Command(
    name = "join",
    description = "Joins a community with an invitation, and runs until stopped.")
public final class JoinCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "INVITATION",
      description =
          "The file that invite wrote; needed only the first time, to take up TLS, or after a restore.")
  private @Nullable Path invitation;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      description = "A name for an invited member (default guest-N). May be repeated.")
  private List<String> names = new ArrayList<>();

  @Override
  public Set<Key> keys() {
    return Hosting.keys();
  }

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public int run(Scenario scenario, Console console) throws IOException, InterruptedException {
    Path folder = Hosting.folder(scenario);
    if (invitation == null && !NodeFolder.exists(folder)) {
      throw new BadInputException(folder.toString(), "no node lives here yet; give an invitation");
    }
    try (FolderLock lock = Hosting.claim(scenario)) {
      FolderWork.run(folder, console, () -> join(folder, scenario, console));
    }
    return DONE;
  }

  private void join(Path folder, Scenario scenario, Console console)
      throws IOException, InterruptedException {
    Path unused = NodeFolder.exists(folder) ? null : invitation;
    NodeFolder nodeFolder =
        unused == null ? NodeFolder.open(folder) : Invitation.accept(folder, unused, names);
    if (unused == null && invitation != null && Files.exists(invitation)) {
      nodeFolder = Invitation.renew(nodeFolder, invitation);
    }
    for (String name : names) {
      if (!nodeFolder.members().contains(name)) {
        console.warn(
            "%s holds a node already, without %s; a new member needs a new --dir"
                .formatted(folder, name));
      }
    }
    Hosting.host(nodeFolder, unused != null, scenario, console);
  }
}
