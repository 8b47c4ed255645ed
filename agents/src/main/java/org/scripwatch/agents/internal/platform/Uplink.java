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
  public interface Tenant {
    /** Starts the agents. The uplink closes the container; the tenant must not. */
    void moveIn(Platform container);

    /** Lets go of the agents. Follows every {@link #moveIn}, even one that threw. */
    void moveOut();
  }

  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(20);

  private final Site site;
  private final Tenant tenant;
  private final Consumer<String> warnings;
  private final Gate gate;
  private final Succession succession;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private @Nullable Berth berth;
  private String lastWarning = "";

  private Uplink(Site site, Tenant tenant, Consumer<String> warnings) {
    this.site = site;
    this.tenant = tenant;
    this.warnings = warnings;
    gate = Gate.open(site);
    succession = new Succession(site, gate);
  }

  /**
   * Returns once the tenant has moved in, or throws a {@link CommunityException} that says why it
   * cannot. Later troubles go to {@code warnings}. Claims the JVM for the serial filter.
   */
  public static Uplink start(Site site, Tenant tenant, Consumer<String> warnings) {
    Platform.claimJvm();
    Hush.install();
    Uplink uplink = new Uplink(site, tenant, warnings);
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
    return gate.endpoint().port();
  }

  /** Moves the tenant out and ends this node's container. The other nodes carry on. */
  @Override
  public void close() {
    closing.countDown();
    ended.join();
  }

  private void run() {
    try (gate) {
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
    Succession.Choice choice = succession.choose(true);
    while (choice instanceof Succession.Wait wait
        && wait.soon()
        && System.nanoTime() - start < FIRST_WAIT.toNanos()
        && staysOpen()) {
      choice = succession.choose(true);
    }
    occupy(choice);
  }

  private void tend() {
    try {
      if (berth == null) {
        Optional<Endpoint> main = occupy(succession.choose(false)).main();
        main.ifPresent(at -> warn("rejoined the main container at " + at));
        return;
      }
      Optional<String> reason = reasonToLeave(berth);
      if (reason.isPresent()) {
        warn(reason.get());
        gate.sever();
        vacate();
      }
    } catch (RuntimeException e) {
      warn(e instanceof CommunityException ? String.valueOf(e.getMessage()) : e.toString());
      vacate();
    }
  }

  private Optional<String> reasonToLeave(Berth current) {
    if (current.main().isEmpty()) {
      return succession.superior().map(at -> at + " is back, and is the main container again");
    }
    return current.isKnownToMain()
        ? Optional.empty()
        : current.main().map(at -> "lost the main container at " + at + "; trying to rejoin");
  }

  private Berth occupy(Succession.Choice choice) {
    if (choice instanceof Succession.Wait wait) {
      throw new CommunityException(wait.reason());
    }
    if (choice instanceof Succession.Lead lead && !lead.absences().isEmpty()) {
      warn("this host takes over as main container: " + String.join("; ", lead.absences()));
    }
    Berth taken =
        choice instanceof Succession.Follow follow
            ? Berth.follow(gate, follow.main(), site.foreign())
            : Berth.lead(gate);
    berth = taken;
    tenant.moveIn(taken.platform());
    return taken;
  }

  private void vacate() {
    Berth left = berth;
    berth = null;
    if (left != null) {
      attempt(tenant::moveOut);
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
