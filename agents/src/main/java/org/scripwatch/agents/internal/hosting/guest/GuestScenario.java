package org.scripwatch.agents.internal.hosting.guest;

import jade.core.Agent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A scenario and its community's folder. Agents in several processes may share the folder, so each
 * holds its lock only while changing it.
 */
record GuestScenario(Path file, Scenario scenario, Path folder, Log log) {
  private static final int LOCK_ATTEMPTS = 100;
  private static final Duration LOCK_PAUSE = Duration.ofMillis(100);

  /** A record grows with its members, so they share one reading of it until it changes. */
  private static final Map<Path, Opened> OPENED = new ConcurrentHashMap<>();

  private record Opened(FileTime modified, long size, NodeFolder nodeFolder) {}

  private interface Change {
    NodeFolder make() throws IOException;
  }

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

  static GuestScenario read(Path file, Log log) {
    Scenario scenario = Scenario.read(file, log::warn);
    String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Path folder = scenario.path(Key.DIR).orElse(file.resolveSibling(stem + "-community"));
    return new GuestScenario(file, scenario, folder, log);
  }

  boolean isFounded() {
    return NodeFolder.exists(folder);
  }

  /** The community, which this founds if nobody has. Invitations will name the platform. */
  NodeFolder foundOrOpen(String platform) {
    if (isFounded()) {
      NodeFolder seen = open();
      return seen.isSettled() ? seen : change(this::settle);
    }
    // All is checked first, since a founding cannot be taken back.
    Path norms =
        scenario
            .path(Key.NORMS)
            .orElseThrow(
                () -> new BadInputException(file.toString(), "name a file of norms under 'norms'"));
    CommunitySpec spec = LiveScenario.spec(scenario, Norms.read(norms, log::warn), log::warn);
    LiveScenario.config(scenario, spec.charter().messages().isPresent());
    Population.read(scenario, spec.charter().settings());
    boolean open = scenario.flag(Key.OPEN).orElse(false);
    return change(() -> isFounded() ? NodeFolder.open(folder) : found(spec, open, platform));
  }

  /** The community, with this member living in its folder. */
  NodeFolder homeOf(String member) {
    NodeFolder seen = open();
    if (seen.members().contains(member)) {
      return seen;
    }
    return change(
        () -> {
          NodeFolder nodeFolder = NodeFolder.open(folder);
          nodeFolder.add(member);
          return nodeFolder;
        });
  }

  /** For reading only; a change starts from the file, under the lock. */
  private NodeFolder open() {
    BasicFileAttributes now;
    try {
      now = Files.readAttributes(folder.resolve(NodeFolder.FILE), BasicFileAttributes.class);
    } catch (IOException e) {
      throw new BadInputException(folder.toString(), "cannot read this folder (" + e + ")");
    }
    return OPENED
        .compute(
            folder,
            (same, last) ->
                last != null
                        && last.modified().equals(now.lastModifiedTime())
                        && last.size() == now.size()
                    ? last
                    : new Opened(now.lastModifiedTime(), now.size(), NodeFolder.open(folder)))
        .nodeFolder();
  }

  private NodeFolder settle() {
    NodeFolder nodeFolder = NodeFolder.open(folder);
    nodeFolder.copyWarning().ifPresent(log::warn);
    nodeFolder.settle();
    return nodeFolder;
  }

  private NodeFolder found(CommunitySpec spec, boolean open, String platform) throws IOException {
    NodeFolder nodeFolder = NodeFolder.found(folder, spec, open);
    nodeFolder.remember(scenario.withDefault(Key.PLATFORM, platform));
    log.tell("has founded a community in " + folder);
    return nodeFolder;
  }

  @SuppressWarnings("try")
  private NodeFolder change(Change change) {
    // This JVM's agents queue here, so that only another process can use up their attempts.
    synchronized (GuestScenario.class) {
      try {
        Files.createDirectories(folder);
        try (FolderLock lock = lock()) {
          return change.make();
        }
      } catch (IOException e) {
        throw new BadInputException(folder.toString(), "cannot write to this folder (" + e + ")");
      }
    }
  }

  private FolderLock lock() {
    for (int attempt = 1; attempt < LOCK_ATTEMPTS; attempt++) {
      try {
        return FolderLock.take(folder);
      } catch (BadInputException inUse) {
        LockSupport.parkNanos(LOCK_PAUSE.toNanos());
      }
    }
    return FolderLock.take(folder);
  }
}
