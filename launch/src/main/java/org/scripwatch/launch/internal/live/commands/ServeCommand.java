package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.launch.internal.batch.input.posts.Example;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.FolderWork;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.source.AlreadyInForce;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

/** The {@code serve} command, which founds a live community or restarts a node. */
@Command(
    name = "serve",
    description = {
      "Founds a long-lived community in --dir, or reopens it, and runs until stopped.",
      "By default it has 10 founders, the example's norms, and listens on loopback only."
    })
public final class ServeCommand implements Subcommand {
  @Override
  public Set<Key> keys() {
    Set<Key> keys = Hosting.keys();
    keys.addAll(Key.PARAMETERS);
    keys.addAll(Set.of(Key.NORMS, Key.BANKERS, Key.OPEN, Key.TIME_OUT, Key.ON_DISAGREEMENT));
    keys.addAll(
        Set.of(
            Key.TIME_UNIT,
            Key.LEAVE_AFTER,
            Key.DEADLINE,
            Key.RATE_LIMIT,
            Key.ON_VIOLATION,
            Key.MEMORY));
    return keys;
  }

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public int run(Scenario scenario, Console console) throws IOException, InterruptedException {
    Path folder = Hosting.folder(scenario);
    boolean isNew = !NodeFolder.exists(folder);
    Consumer<String> warnings = isNew ? console::warn : new AlreadyInForce(console::warn);
    Optional<Norms> norms = scenario.path(Key.NORMS).map(file -> Norms.read(file, warnings));
    boolean open = scenario.flag(Key.OPEN).orElse(false);
    CommunitySpec spec =
        isNew ? LiveScenario.spec(scenario, norms.orElseGet(Example::norms), warnings) : null;
    if (spec != null) {
      Population.read(scenario, spec.charter().settings());
    }
    try (FolderLock lock = Hosting.claim(scenario)) {
      FolderWork.run(
          folder,
          console,
          () -> {
            NodeFolder nodeFolder =
                spec == null ? NodeFolder.open(folder) : NodeFolder.found(folder, spec, open);
            LiveScenario.requireAsFounded(scenario, nodeFolder.founding());
            String founded = nodeFolder.founding().charter().norms().definition();
            if (norms.filter(given -> !given.definition().equals(founded)).isPresent()) {
              console.warn(
                  "--norms counts only at the founding; change the norms with the command decree");
            }
            Hosting.host(nodeFolder, isNew, scenario, console);
          });
    }
    return DONE;
  }
}
