package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.containers.NameClashException;
import org.scripwatch.agents.internal.platform.containers.PlatformLink;
import org.scripwatch.agents.internal.platform.transport.NodeAddress;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Objections;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.bank.internal.storage.SqliteLibrary;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.live.web.CommunityView;
import org.scripwatch.launch.internal.live.web.LiveServer;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Runs a node until the process is stopped: what {@code serve} and {@code join} share. */
final class Hosting {

  private Hosting() {}

  static Set<Key> keys() {
    return EnumSet.of(
        Key.DIR,
        Key.PORT,
        Key.HTTP_PORT,
        Key.ADDRESS,
        Key.PLATFORM,
        Key.MAIN,
        Key.BACKUP,
        Key.GATEWAY,
        Key.MONITORING);
  }

  static Path folder(Scenario scenario) {
    return scenario
        .path(Key.DIR)
        .orElseThrow(() -> new BadInputException("no folder was given; add --dir DIR"));
  }

  /**
   * Checks what can be checked before anything is written, and locks the folder for the life of the
   * process.
   */
  static FolderLock claim(Scenario scenario) throws IOException {
    NodeAddresses.check(scenario);
    LiveScenario.config(scenario, false);
    scenario.count(Key.HTTP_PORT, 0, 65_535);
    return lock(folder(scenario));
  }

  /** Locks a folder, which it makes if need be. */
  static FolderLock lock(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(
          folder.toString(), "a file is in the way; name a folder with --dir");
    }
    return FolderLock.take(Files.createDirectories(folder));
  }

  /**
   * Runs the node. A new one is discarded if it fails before its agents start or is turned away,
   * since the bank holds none of its keys then.
   */
  static void host(NodeFolder nodeFolder, boolean isNew, Scenario given, Console console)
      throws IOException, InterruptedException {
    AtomicBoolean started = new AtomicBoolean();
    try {
      run(nodeFolder, given, console, started);
    } catch (NameClashException clash) {
      if (isNew
          && !nodeFolder.isOperator()
          && nodeFolder.seats().stream()
              .map(BankerIdentity::nameOf)
              .anyMatch(clash.name()::equals)) {
        nodeFolder.discard();
        throw new Failure(Objections.INVITATION_USED, clash);
      } else if (isNew
          && nodeFolder.seats().isEmpty()
          && nodeFolder.members().equals(List.of(clash.name()))) {
        nodeFolder.discard();
      }
      throw clash;
    } catch (IOException | RuntimeException e) {
      if (isNew && !started.get()) {
        nodeFolder.discard();
      }
      throw e;
    }
  }

  private static void run(
      NodeFolder nodeFolder, Scenario given, Console console, AtomicBoolean started)
      throws IOException, InterruptedException {
    nodeFolder.copyWarning().ifPresent(console::warn);
    if (!nodeFolder.seats().isEmpty()) {
      SqliteLibrary.load();
    }
    Optional<LiveServer> page = given.count(Key.HTTP_PORT, 0, 65_535).map(LiveServer::bind);
    try {
      for (NodeFolder current = nodeFolder; ; ) {
        Founding successor = runUntilRestored(current, given, page, console, started);
        console.warn(
            "the operator has restored the community, and this node follows"
                + (current.seats().isEmpty()
                    ? ""
                    : "; its old ledgers go to "
                        + current.attic()
                        + ", and a seat needs a new invitation"));
        current = current.follow(successor);
      }
    } finally {
      page.ifPresent(LiveServer::stop);
    }
  }

  @SuppressWarnings("try") // The link is only held.
  private static Founding runUntilRestored(
      NodeFolder nodeFolder,
      Scenario given,
      Optional<LiveServer> page,
      Console console,
      AtomicBoolean started)
      throws IOException, InterruptedException {
    Scenario scenario = nodeFolder.settings().complete(given);
    Population population = Population.read(scenario, nodeFolder.founding().settings());
    Node node =
        new Node(
            nodeFolder,
            population,
            LiveScenario.config(scenario, nodeFolder.founding().takesMessages()),
            console::warn);
    if (scenario.flag(Key.GATEWAY).orElse(false)) {
      node.agents().openGateways();
    }
    NodeAddress nodeAddress = NodeAddresses.of(nodeFolder, scenario);
    CommunityView view = new CommunityView(node);
    Map<String, ControlPort.Handler> handlers =
        Requests.of(node, () -> NodeAddresses.forGuest(nodeAddress), view);
    PlatformLink.Agents agents = new WatchedAgents(node.agents(), view, () -> started.set(true));
    page.ifPresent(server -> server.show(view));
    try (ControlPort control = new ControlPort(nodeFolder.folder(), handlers);
        PlatformLink link =
            nodeFolder.settings().hasRun()
                ? PlatformLink.restart(nodeAddress, agents, console::warn)
                : PlatformLink.start(nodeAddress, agents, console::warn)) {
      nodeFolder.settle();
      NodeAddresses.newsForOthers(nodeFolder, nodeAddress).ifPresent(console::warn);
      NodeAddresses.remember(nodeFolder, scenario, nodeAddress);
      nodeFolder.settings().remember(scenario.with(Key.PORT, Integer.toString(nodeAddress.port())));
      // The link to the platform ends with the JVM: stopping JADE would only cost seconds.
      Thread hook = new Thread(() -> stop(control, node));
      Runtime.getRuntime().addShutdownHook(hook);
      Welcome welcome = new Welcome(node);
      Optional<String> refusal = welcome.await(console);
      if (refusal.isPresent()) {
        started.set(!welcome.isShutOutForGood());
        throw new Failure(refusal.get());
      } else if (!node.successor().isDone()) {
        view.awaitBankers();
        sayReady(nodeFolder, nodeAddress, page, console);
      }
      Founding successor = awaitSuccessor(node);
      Runtime.getRuntime().removeShutdownHook(hook);
      return successor;
    }
  }

  private static Founding awaitSuccessor(Node node) throws InterruptedException {
    try {
      return node.successor().get();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  private static void sayReady(
      NodeFolder nodeFolder, NodeAddress nodeAddress, Optional<LiveServer> page, Console console) {
    console.println(
        "ready: %d member(s) and %d banker(s) at %s:%d, from %s%s"
            .formatted(
                nodeFolder.members().size(),
                nodeFolder.seats().size(),
                nodeAddress.address(),
                nodeAddress.port(),
                nodeFolder.folder(),
                page.map(server -> "; the live page is at " + server.address()).orElse("")));
    console.flush();
  }

  private static void stop(ControlPort control, Node node) {
    try (control) {
      node.agents().stop();
    } catch (IOException alreadyGone) {
      // The next start writes the file anew.
    }
  }
}
