package org.scripwatch.agents.internal.hosting.guest;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import jade.core.Agent;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.roles.gateway.Gateway;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.scrip.internal.settings.Key;

/**
 * Makes an agent on somebody else's platform a member under its local name. It waits for the agent
 * to start and for the community to be founded, in a thread that is not the agent's.
 */
public final class GuestMember {
  private static final long PATIENCE_MILLIS = 15_000;
  private static final long PAUSE_MILLIS = 100;
  private static final ScheduledExecutorService WAITING =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("scripwatch-joining").build());

  private record Entered(GuestNode host, Guest guest) {}

  private final Agent agent;
  private final Supplier<Path> file;
  private final boolean fillsAgent;
  private final CompletableFuture<Entered> entered = new CompletableFuture<>();
  private final CompletableFuture<Boolean> settled = new CompletableFuture<>();
  private final Countdown patience = new Countdown();
  private CompletableFuture<Entered> turn = entered;
  private @Nullable GuestScenario given;

  private GuestMember(Agent agent, Supplier<Path> file, boolean fillsAgent) {
    this.agent = agent;
    this.file = file;
    this.fillsAgent = fillsAgent;
    patience.start(PATIENCE_MILLIS);
  }

  /**
   * For an agent that does nothing else. Its argument is the scenario, and it ends if that is bad.
   */
  public static GuestMember filling(Agent agent) {
    return new GuestMember(agent, () -> GuestScenario.argumentOf(agent), true).advanceIn(0);
  }

  /** For an agent with work of its own. */
  public static GuestMember beside(Agent agent, Path scenario) {
    return new GuestMember(agent, () -> scenario, false).advanceIn(0);
  }

  /** Completes when the bank has welcomed it, or it has given up. */
  public CompletableFuture<?> settled() {
    return settled;
  }

  /** From any thread: gives the member work once it exists, in the order of these calls. */
  public <T> CompletableFuture<T> ask(Function<Member, CompletableFuture<T>> work) {
    return inTurn(own -> own.guest().ask(work));
  }

  /** The member's balance in tokens. */
  public CompletableFuture<Double> balance() {
    return inTurn(
        own ->
            own.guest()
                .ask(Member::balance)
                .thenApply(units -> own.host().node().founding().settings().money().tokens(units)));
  }

  /** Leaves once the earlier work is done; later work fails. */
  public CompletableFuture<Void> leave() {
    return inTurn(
        own -> own.host().guests().leave(agent.getLocalName(), own.guest()).thenRun(() -> {}));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is what is returned.
  private synchronized <T> CompletableFuture<T> inTurn(
      Function<Entered, CompletableFuture<T>> work) {
    CompletableFuture<CompletableFuture<T>> begun = turn.thenApply(work);
    turn = begun.handle((result, failure) -> true).thenCompose(over -> entered);
    return begun.thenCompose(result -> result);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each step logs its own failure.
  private GuestMember advanceIn(long millis) {
    WAITING.schedule(this::advance, millis, TimeUnit.MILLISECONDS);
    return this;
  }

  private void advance() {
    if (agent.getState() == Agent.AP_INITIATED) {
      advanceIn(PAUSE_MILLIS);
    } else if (agent.getState() == Agent.AP_DELETED) {
      giveUp(new CommunityException("the agent has ended"));
    } else if (!settled.isDone()) {
      Log log = new Log(agent.getLocalName());
      try {
        step(log);
        advanceIn(PAUSE_MILLIS);
      } catch (RuntimeException e) {
        log.fail(e);
        giveUp(e);
      }
    }
  }

  private void step(Log log) {
    if (given == null) {
      given = GuestScenario.read(file.get(), log);
      if (fillsAgent) {
        // A gateway trusts the platform, so only this agent's own scenario may ask for one.
        boolean gateway = given.scenario().flag(Key.GATEWAY).orElse(false);
        RoleScheduler.dedicate(
            agent,
            gateway
                ? List.of(
                    new Gateway(
                        text ->
                            ask(member -> member.post("", text)).thenApply(Member.Posted::decided),
                        log::fail))
                : List.of(),
            log::fail);
      }
    }
    if (!entered.isDone() && given.leadsToCommunity()) {
      enter(given, log);
    }
    if (patience.isOver()) {
      patience.start(TimeUnit.DAYS.toMillis(1));
      log.warn(obstacle(given));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A welcome never fails; it only stays out.
  private void enter(GuestScenario scenario, Log log) {
    GuestNode host = GuestNode.in(agent.getContainerController(), scenario);
    Population population = Population.read(scenario.scenario(), host.node().founding().settings());
    host.guests()
        .claim(agent.getLocalName(), population, () -> agent.getState() != Agent.AP_DELETED)
        .ifPresent(
            guest -> {
              entered.complete(new Entered(host, guest));
              guest
                  .ask(
                      member ->
                          host.node()
                              .welcomeOf(agent.getLocalName())
                              .orElseThrow()
                              .thenRun(() -> log.tell("is a member")))
                  .whenComplete((welcomed, failure) -> settled.complete(true));
            });
  }

  private void giveUp(RuntimeException reason) {
    entered.completeExceptionally(reason);
    settled.complete(false);
    if (fillsAgent) {
      agent.doDelete();
    }
  }

  private String obstacle(GuestScenario scenario) {
    if (!entered.isDone()) {
      return scenario.leadsToCommunity()
          ? "waits, since another container runs a member of this name"
          : "waits for a BankerAgent to found the community in " + scenario.folder();
    }
    String own = agent.getLocalName() + ": ";
    return entered.join().host().node().refusals().stream()
        .filter(refusal -> refusal.startsWith(own))
        .map(refusal -> "the bank has not let it in: " + refusal.substring(own.length()))
        .findFirst()
        .orElse("waits for the bank; are its bankers running on this platform?");
  }
}
