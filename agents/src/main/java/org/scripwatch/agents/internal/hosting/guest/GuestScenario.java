package org.scripwatch.agents.internal.hosting.guest;

import jade.core.Agent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.hosting.node.RecordLock;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The scenario of a node in somebody else's JADE container, and its community's folder. */
public record GuestScenario(Path file, Scenario scenario, Path folder, Log log) {
  /** The scenario file that the agent's first argument names. */
  static Path argumentOf(Agent agent) {
    Object[] arguments = agent.getArguments();
    if (arguments == null || arguments.length == 0) {
      throw new BadInputException(
          "give a scenario file as the first argument, as in "
              + agent.getClass().getName()
              + "(town.yaml)");
    }
    try {
      return Path.of(String.valueOf(arguments[0]));
    } catch (InvalidPathException e) {
      throw new BadInputException("the first argument is no path: " + e.getReason());
    }
  }

  /** Reads the file. */
  public static GuestScenario read(Path file, Log log) {
    return of(file, Scenario.read(file, log::warn), log);
  }

  /** Takes what a file has given. */
  public static GuestScenario of(Path file, Scenario scenario, Log log) {
    String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Path folder = scenario.path(Key.DIR).orElse(file.resolveSibling(stem + "-community"));
    return new GuestScenario(file, scenario, folder, log);
  }

  /** Whether there is a community to open, or an invitation to one. */
  boolean leadsToCommunity() {
    return NodeFolder.exists(folder) || scenario.has(Key.INVITATION);
  }

  /**
   * The community, which this founds or joins if nobody has.
   *
   * @param platform the main container, which the invitations of a new community will name
   */
  public NodeFolder foundOrOpen(Optional<String> platform) {
    try {
      // All is checked first, since a founding cannot be taken back.
      Optional<CommunitySpec> spec = leadsToCommunity() ? Optional.empty() : Optional.of(spec());
      return RecordLock.holding(
          Files.createDirectories(folder),
          () -> {
            if (NodeFolder.exists(folder)) {
              return open();
            }
            return spec.isPresent()
                ? found(spec.get(), platform)
                : Invitation.accept(folder, scenario.path(Key.INVITATION).orElseThrow(), List.of());
          });
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(folder.toString(), "cannot write to this folder (" + e + ")");
    }
  }

  private CommunitySpec spec() {
    Path norms =
        scenario
            .path(Key.NORMS)
            .orElseThrow(
                () -> new BadInputException(file.toString(), "name a file of norms under 'norms'"));
    CommunitySpec spec = LiveScenario.spec(scenario, Norms.read(norms, log::warn), log::warn);
    LiveScenario.config(scenario, spec.charter().messages().isPresent());
    Population.read(scenario, spec.charter().settings());
    scenario.flag(Key.OPEN);
    return spec;
  }

  private NodeFolder open() {
    NodeFolder nodeFolder = NodeFolder.open(folder);
    nodeFolder.copyWarning().ifPresent(log::warn);
    nodeFolder.settle();
    return nodeFolder;
  }

  private NodeFolder found(CommunitySpec spec, Optional<String> platform) throws IOException {
    NodeFolder nodeFolder = NodeFolder.found(folder, spec, scenario.flag(Key.OPEN).orElse(false));
    nodeFolder
        .settings()
        .remember(platform.map(main -> scenario.withDefault(Key.PLATFORM, main)).orElse(scenario));
    log.tell("has founded a community in " + folder);
    return nodeFolder;
  }
}
