package org.scripwatch.agents.internal.hosting.guest;

import static java.util.Objects.requireNonNull;

import jade.wrapper.AgentContainer;
import jade.wrapper.ControllerException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeContact;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.VersionCheck;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * The {@link Node} in a JADE container that is not ours. The service, bankers and memberships of
 * one container share it, and it lasts as long as the container. Of the containers that share a
 * folder, the first has the folder's lock and the operator's tools.
 */
public final class GuestNode {
  private static final Map<List<Object>, GuestNode> RUNNING = new HashMap<>();

  private final Node node;
  private final Platform container;
  private final Guests guests;
  private final Optional<FolderLock> lock;
  private final Log log;
  private @Nullable CompletableFuture<?> ended;
  private final CompletableFuture<Boolean> followed = new CompletableFuture<>();
  private Closeable tools = () -> {};

  @SuppressWarnings("FutureReturnValueIgnored") // Neither fails.
  private GuestNode(Platform container, GuestScenario given, List<Object> key) {
    this.container = container;
    log = new Log(given.folder().toString());
    NodeFolder nodeFolder = given.foundOrOpen(Optional.empty());
    Scenario scenario = nodeFolder.settings().complete(given.scenario());
    node =
        new Node(
            nodeFolder,
            LiveScenario.config(scenario, nodeFolder.founding().takesMessages()),
            log::warn);
    lock = FolderLock.tryTake(given.folder());
    guests = new Guests(node, container, log);
    lock.ifPresent(held -> openTools(scenario));
    start();
    requireNonNull(ended).thenRun(() -> close(key));
    node.successor().thenAcceptAsync(this::follow);
    VersionCheck.of(container).thenAccept(trouble -> trouble.ifPresent(log::warn));
  }

  /**
   * The node of a container, which starts now unless it runs. The community must exist, or have
   * invited it.
   */
  public static GuestNode in(AgentContainer jade, GuestScenario given) {
    try {
      List<Object> key =
          List.of(
              given.folder().toAbsolutePath().normalize(),
              jade.getPlatformName(),
              jade.getContainerName());
      synchronized (RUNNING) {
        return RUNNING.computeIfAbsent(
            key, same -> new GuestNode(Platform.of(jade, false), given, key));
      }
    } catch (ControllerException e) {
      throw new CommunityException("the container has stopped");
    }
  }

  /** Runs the folder's bankers and founders too, unless another container has the folder. */
  public void runBankersAndFounders(Population population) {
    if (lock.isPresent()) {
      node.agents().startBankersIn(container);
      node.nodeFolder().members().stream()
          .filter(name -> node.founding().indexOf(name) != Rulebook.NOBODY)
          .forEach(
              name -> guests.claim(name, population, () -> true).ifPresent(Guest::keepForEver));
    }
  }

  /** Whether this container has the folder's lock, and so runs what a node has only once. */
  public boolean hasFolder() {
    return lock.isPresent();
  }

  /**
   * Completes once this node has ended because the community was restored, and its folder is the
   * successor's.
   */
  public CompletableFuture<?> followed() {
    return followed;
  }

  /** The node itself. */
  public Node node() {
    return node;
  }

  /** The members that stand beside this container's agents. */
  public Guests guests() {
    return guests;
  }

  private void start() {
    if (ended == null) {
      ended = node.agents().startOwnAgentIn(container);
    }
  }

  private void openTools(Scenario scenario) {
    try {
      for (NodeTools provider :
          ServiceLoader.load(NodeTools.class, GuestNode.class.getClassLoader())) {
        tools =
            provider.open(
                node, scenario, this::start, () -> NodeContact.to(node.nodeFolder()), log);
      }
    } catch (IOException | RuntimeException e) {
      log.warn("runs without status, decree and the live page: " + e.getMessage());
    }
  }

  @SuppressWarnings("try") // The lock is only held.
  private void follow(Founding successor) {
    Path folder = node.nodeFolder().folder();
    try {
      node.agents().stop();
      // The container that has the lock must stop its bankers first.
      while (NodeFolder.open(folder).founding().community().equals(node.founding().community())) {
        try (FolderLock held = FolderLock.tryTake(folder).orElse(null)) {
          NodeFolder current = NodeFolder.open(folder);
          if (held == null) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
          } else if (current.founding().community().equals(node.founding().community())) {
            current.follow(successor);
          }
        }
      }
      log.warn(
          "the operator has restored the community. NormService follows it by itself; restart any agent here that has a Membership or is a MemberAgent");
      followed.complete(true);
    } catch (IOException e) {
      log.fail(new UncheckedIOException(e));
    } catch (RuntimeException e) {
      log.fail(e);
    }
  }

  private void close(List<Object> key) {
    synchronized (RUNNING) {
      RUNNING.remove(key);
    }
    guests.close();
    try {
      tools.close();
    } catch (IOException alreadyGone) {
      // The next start writes the control file anew.
    }
    lock.ifPresent(FolderLock::close);
  }
}
