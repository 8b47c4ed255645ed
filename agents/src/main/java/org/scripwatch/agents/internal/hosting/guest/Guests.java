package org.scripwatch.agents.internal.hosting.guest;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.Carrier;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * The members beside a container's agents. Each runs in an agent of ours, so that none of its
 * messages reaches the agent that it serves. That agent's name follows from the member's, and JADE
 * gives a name only once, so two containers never run one member.
 */
public final class Guests {
  /** Every such agent's name begins so. */
  public static final String PREFIX = "scripwatch-member-";

  /** Longer than any member that still runs takes to submit what it has sent. */
  private static final int PATIENCE_SECONDS = 30;

  private static final int LAUNCH_ATTEMPTS = 100;

  private final Node node;
  private final Platform container;
  private final Log log;
  private final Map<String, Guest> guests = new ConcurrentHashMap<>();

  /** Those whose member runs. One that follows a leaver of its name waits for that to end. */
  private final Map<String, Guest> running = new ConcurrentHashMap<>();

  private final Map<Guest, Carrier> carriers = new ConcurrentHashMap<>();
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("scripwatch-members").build());

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  Guests(Node node, Platform container, Log log) {
    this.node = node;
    this.container = container;
    this.log = log;
    sweeper.scheduleWithFixedDelay(this::sweep, 1, 1, TimeUnit.SECONDS);
  }

  /** The local name of the agent that runs a member, in whichever container. */
  public String agentOf(String member) {
    return PREFIX
        + Hash.of(Line.of(node.founding().community(), member)).toString().substring(0, 16);
  }

  /**
   * The member of this name, which joins now unless it has; empty if another container runs it. It
   * leaves a few seconds after its agent is no longer present.
   */
  public Optional<Guest> claim(String name, Population population, BooleanSupplier isPresent) {
    Guest known = guests.get(name);
    return known != null && known.attend(isPresent)
        ? Optional.of(known)
        : start(name, population, isPresent);
  }

  /** Has a member leave once its work is done; completes when the bank no longer knows it. */
  @SuppressWarnings("ReferenceEquality")
  CompletableFuture<?> leave(String name, Guest guest) {
    guest.end();
    return guest
        .idle()
        .thenComposeAsync(
            idle ->
                running.get(name) == guest
                    ? node.leave(name).thenRun(() -> release(name))
                    : guest.ended.thenRun(() -> {}),
            sweeper);
  }

  void close() {
    sweeper.shutdownNow();
    List.copyOf(running.keySet()).forEach(this::release);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failure goes to those who ask the guest.
  private synchronized Optional<Guest> start(
      String name, Population population, BooleanSupplier isPresent) {
    Guest before = guests.get(name);
    if (before != null && before.attend(isPresent)) {
      return Optional.of(before);
    }
    Guest guest = new Guest();
    guest.attend(isPresent);
    if (before == null) {
      Optional<Carrier> carrier = launch(name);
      if (carrier.isEmpty()) {
        return Optional.empty();
      }
      guests.put(name, guest);
      run(name, guest, population, carrier::orElseThrow);
    } else {
      guests.put(name, guest);
      before.ended.thenRunAsync(() -> run(name, guest, population, () -> relaunch(name)), sweeper);
    }
    return Optional.of(guest);
  }

  private void run(String name, Guest guest, Population population, Supplier<Carrier> launched) {
    try {
      guest.start(
          () -> {
            Carrier carrier = launched.get();
            carriers.put(guest, carrier);
            Member member = node.admit(name, population, guest.sequenceBefore);
            member.attach(carrier, List.of(new UnservedRelay(name, log)));
            running.put(name, guest);
            return member;
          });
    } catch (RuntimeException e) {
      new Log(name).fail(e);
      stop(name, guest);
    }
  }

  private Optional<Carrier> launch(String name) {
    Carrier carrier = new Carrier();
    try {
      container.launch(agentOf(name), carrier);
      return Optional.of(carrier);
    } catch (CommunityException nameIsTaken) {
      return Optional.empty();
    }
  }

  /** JADE frees a name a moment after its agent has ended. */
  private Carrier relaunch(String name) {
    for (int attempt = 0; attempt < LAUNCH_ATTEMPTS; attempt++) {
      Optional<Carrier> carrier = launch(name);
      if (carrier.isPresent()) {
        return carrier.get();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
    throw new CommunityException("another container has taken its member over");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Leaving never fails; it waits for the bank.
  private void sweep() {
    boolean bankWorks =
        node.health().values().stream().anyMatch(banker -> banker.state() == Health.State.LEADING);
    running.forEach(
        (name, guest) -> {
          try {
            if (node.welcomeOf(name).isEmpty()) {
              // The operator has made it leave.
              release(name);
            } else if (!guest.isAbandoned()) {
              if (bankWorks) {
                guest.nudgeAfter(PATIENCE_SECONDS);
              }
            } else if (isFounder(name)) {
              release(name);
            } else {
              leave(name, guest);
            }
          } catch (RuntimeException e) {
            log.fail(e);
          }
        });
  }

  /** A founder could not come back to its tokens, so it stays a member, as one that is away. */
  private boolean isFounder(String name) {
    return node.founding().indexOf(name) != Rulebook.NOBODY
        && node.nodeFolder().members().contains(name);
  }

  private void release(String name) {
    Guest guest = running.remove(name);
    if (guest != null) {
      node.forget(name);
      stop(name, guest);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Stopping never fails.
  private void stop(String name, Guest guest) {
    guest.end();
    Optional.ofNullable(carriers.remove(guest))
        .<CompletableFuture<?>>map(Carrier::stop)
        .orElse(CompletableFuture.completedFuture(true))
        .thenRun(
            () -> {
              guests.remove(name, guest);
              guest.close();
            });
  }
}
