package org.scripwatch.agents.internal.platform;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a node on its platform. When the main container is lost or a better one returns, the tenant
 * moves out, the container is torn down, and the tenant moves into a new one. JADE allows one of
 * these in a JVM, and no other container beside it.
 */
public final class Uplink implements AutoCloseable {
  /** Whoever runs agents on the node. Its methods are called in turn, on one thread. */
  public interface Agents {
    /** Starts the agents. The uplink closes the container; the tenant must not. */
    void startIn(Platform container);

    /** Lets go of the agents. Follows every {@link #startIn}, even one that threw. */
    void stop();
  }

  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(20);

  private final Site site;
  private final Agents agents;
  private final Consumer<String> warnings;
  private final NodePort nodePort;
  private final MainElection election;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private @Nullable NodeContainer container;
  private String lastWarning = "";

  private Uplink(Site site, Agents agents, Consumer<String> warnings) {
    this.site = site;
    this.agents = agents;
    this.warnings = warnings;
    nodePort = NodePort.open(site);
    election = new MainElection(site, nodePort);
  }

  /**
   * Returns once the tenant has moved in, or throws a {@link CommunityException} that says why it
   * cannot. Later troubles go to {@code warnings}. Claims the JVM for the serial filter.
   */
  public static Uplink start(Site site, Agents agents, Consumer<String> warnings) {
    Platform.claimJvm();
    QuietStderr.install();
    Uplink uplink = new Uplink(site, agents, warnings);
    // No daemon: between two containers, nothing else may be keeping the JVM alive.
    new Thread(uplink::run, "uplink").start();
    try {
      uplink.started.join();
    } catch (CompletionException e) {
      uplink.close();
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return uplink;
  }

  /** The port that the node listens on, which the system chose if the site's is 0. */
  public int port() {
    return nodePort.endpoint().port();
  }

  /** Moves the tenant out and ends this node's container. The other nodes carry on. */
  @Override
  public void close() {
    closing.countDown();
    ended.join();
  }

  private void run() {
    try (nodePort) {
      try {
        arrive();
        started.complete(true);
        while (staysOpen()) {
          tend();
        }
      } catch (RuntimeException e) {
        started.completeExceptionally(e);
      } finally {
        vacate();
      }
    } finally {
      started.completeExceptionally(new CommunityException("the node could not start"));
      ended.complete(true);
    }
  }

  private void arrive() {
    long start = System.nanoTime();
    MainElection.Choice choice = election.choose(true);
    while (choice instanceof MainElection.Wait wait
        && wait.soon()
        && System.nanoTime() - start < FIRST_WAIT.toNanos()
        && staysOpen()) {
      choice = election.choose(true);
    }
    occupy(choice);
  }

  private void tend() {
    try {
      if (container == null) {
        Optional<Endpoint> main = occupy(election.choose(false)).main();
        main.ifPresent(at -> warn("rejoined the main container at " + at));
        return;
      }
      Optional<String> reason = reasonToLeave(container);
      if (reason.isPresent()) {
        warn(reason.get());
        nodePort.sever();
        vacate();
      }
    } catch (RuntimeException e) {
      warn(e instanceof CommunityException ? String.valueOf(e.getMessage()) : e.toString());
      vacate();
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

  private NodeContainer occupy(MainElection.Choice choice) {
    if (choice instanceof MainElection.Wait wait) {
      throw new CommunityException(wait.reason());
    }
    if (choice instanceof MainElection.Lead lead && !lead.absences().isEmpty()) {
      warn("this host takes over as main container: " + String.join("; ", lead.absences()));
    }
    NodeContainer taken =
        choice instanceof MainElection.Follow follow
            ? NodeContainer.follow(nodePort, follow.main(), site.foreign())
            : NodeContainer.lead(nodePort);
    container = taken;
    agents.startIn(taken.platform());
    return taken;
  }

  private void vacate() {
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
