package org.scripwatch.agents.internal.platform.containers;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.platform.jvm.QuietStderr;
import org.scripwatch.agents.internal.platform.transport.Endpoint;
import org.scripwatch.agents.internal.platform.transport.NodeAddress;
import org.scripwatch.agents.internal.platform.transport.NodePort;

/**
 * Keeps a node on its platform. When the main container is lost or a better one returns, the agents
 * stop, the container is torn down, and they start again in a new one. JADE allows one of these in
 * a JVM, and no other container beside it.
 */
public final class PlatformLink implements AutoCloseable {
  /** The agents of the node. These methods are called in turn, on one thread. */
  public interface Agents {
    /** Starts them. Only the link may close the container. */
    void startIn(Platform container);

    /** Stops them. Follows every {@link #startIn}, even one that threw. */
    void stop();

    /** Hears why they cannot start, each time that the node has looked for a main container. */
    default void waitFor(String reason) {}
  }

  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(20);

  private final NodeAddress site;
  private final Agents agents;
  private final Consumer<String> warnings;
  private final NodePort nodePort;
  private final MainElection election;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private @Nullable NodeContainer container;
  private String lastWarning = "";

  private PlatformLink(NodeAddress site, Agents agents, Consumer<String> warnings) {
    this.site = site;
    this.agents = agents;
    this.warnings = warnings;
    nodePort = NodePort.open(site);
    election = new MainElection(site, nodePort);
  }

  /**
   * Returns once the agents have started, or throws a {@link CommunityException} that says why they
   * cannot. Later troubles go to {@code warnings}. Claims the JVM for the serial filter.
   */
  public static PlatformLink start(NodeAddress site, Agents agents, Consumer<String> warnings) {
    return open(site, agents, warnings, false);
  }

  /**
   * The same for a node that has run before, which waits for a main container for as long as it
   * takes.
   */
  public static PlatformLink restart(NodeAddress site, Agents agents, Consumer<String> warnings) {
    return open(site, agents, warnings, true);
  }

  private static PlatformLink open(
      NodeAddress site, Agents agents, Consumer<String> warnings, boolean patient) {
    OwnJvm.claim();
    QuietStderr.install();
    PlatformLink link = new PlatformLink(site, agents, warnings);
    // No daemon: between two containers, nothing else may be keeping the JVM alive.
    new Thread(() -> link.run(patient), "link").start();
    try {
      link.started.join();
    } catch (CompletionException e) {
      link.close();
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return link;
  }

  /** Stops the agents and ends this node's container. The other nodes carry on. */
  @Override
  public void close() {
    closing.countDown();
    ended.join();
  }

  private void run(boolean patient) {
    try (nodePort) {
      try {
        connect(patient);
        started.complete(true);
        while (staysOpen()) {
          keepUp();
        }
      } catch (RuntimeException e) {
        started.completeExceptionally(e);
      } finally {
        stopContainer();
      }
    } finally {
      started.completeExceptionally(new CommunityException("the node could not start"));
      ended.complete(true);
    }
  }

  private void connect(boolean patient) {
    Countdown firstWait = new Countdown();
    firstWait.start(FIRST_WAIT.toMillis());
    MainElection.Choice choice = election.choose(true);
    while (choice instanceof MainElection.Wait wait
        && (patient || (wait.soon() && !firstWait.isOver()))
        && staysOpen()) {
      agents.waitFor(wait.reason());
      if (patient) {
        warn(wait.reason() + "; this node keeps trying");
      }
      choice = election.choose(true);
    }
    startContainer(choice);
  }

  private void keepUp() {
    try {
      if (container == null) {
        Optional<Endpoint> main = startContainer(election.choose(false)).main();
        main.ifPresent(at -> warn("rejoined the main container at " + at));
        return;
      }
      Optional<String> reason = reasonToLeave(container);
      if (reason.isPresent()) {
        warn(reason.get());
        agents.waitFor(reason.get());
        nodePort.sever();
        stopContainer();
      }
    } catch (RuntimeException e) {
      LogFile.failure("the link has failed", e);
      warn(e instanceof CommunityException ? String.valueOf(e.getMessage()) : e.toString());
      stopContainer();
    }
  }

  private Optional<String> reasonToLeave(NodeContainer current) {
    if (current.main().isEmpty()) {
      return election.superior().map(at -> at + " is back, and is the main container again");
    }
    return current.isKnownToMain()
        ? Optional.empty()
        : current.main().map(at -> "lost the main container at " + at + "; trying to rejoin");
  }

  private NodeContainer startContainer(MainElection.Choice choice) {
    if (choice instanceof MainElection.Wait wait) {
      agents.waitFor(wait.reason());
      throw new CommunityException(wait.reason());
    }
    if (choice instanceof MainElection.Lead lead && !lead.absences().isEmpty()) {
      warn("this host takes over as main container: " + String.join("; ", lead.absences()));
    }
    NodeContainer next =
        choice instanceof MainElection.Follow follow
            ? NodeContainer.follow(nodePort, follow.main(), site.foreign())
            : NodeContainer.lead(nodePort);
    container = next;
    agents.startIn(next.platform());
    return next;
  }

  private void stopContainer() {
    NodeContainer left = container;
    container = null;
    if (left != null) {
      attempt(agents::stop);
      attempt(left::close);
    }
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      LogFile.failure("leaving the container has failed", e);
      warn("while leaving the container: " + e);
    }
  }

  private void warn(String warning) {
    if (!warning.equals(lastWarning)) {
      lastWarning = warning;
      warnings.accept(warning);
    }
  }

  private boolean staysOpen() {
    try {
      return !closing.await(ROUND.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
