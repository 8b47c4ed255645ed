package org.scripwatch.agents.internal.hosting.service;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import jade.core.Agent;
import jade.core.AgentContainer;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.VerticalCommand;
import jade.core.management.AgentManagementSlice;
import jade.security.JADESecurityException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.format2.Format2Service;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.OutboxFiles;

/** The service in one container, from the reading of its scenario to the start of its node. */
public final class Enforcement {
  /** The parts of ledger format 3, which last through a restore. */
  private record Started(RunningOutbox outbox, NodeDuties duties, Mode mode) {}

  private final Container container;
  private final Log log = new Log("NormService");
  private final Drain drain;
  private volatile CompletableFuture<MessageFilters.Running> running = new CompletableFuture<>();
  private volatile @Nullable Started started;
  private final Filter outgoing;
  private final Filter incoming;
  private final ScheduledExecutorService background =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("scripwatch-service").build());
  private final Runnable start;

  /**
   * After a bad scenario it lets no agent start, and stops the container: JADE itself would run on
   * ungoverned.
   */
  public Enforcement(AgentContainer core, Profile profile) {
    container = new Container(core);
    drain = new Drain(container);
    ServiceScenario scenario = ServiceScenario.read(profile);
    Optional<MessageFilters> filters =
        Optional.ofNullable(scenario)
            .map(read -> new MessageFilters(container, read.scope, () -> running.join(), drain));
    outgoing = filters.map(both -> both.filter(true)).orElseGet(this::refusing);
    incoming = filters.map(both -> both.filter(false)).orElseGet(this::refusing);
    start = () -> startOrStop(scenario, core.getMain() != null);
  }

  /** JADE's filter for one direction. It asks again to remove that very one. */
  public Filter filter(boolean isOutgoing) {
    return isOutgoing ? outgoing : incoming;
  }

  /** Starts the node, as soon as the container takes agents. Governed messages wait for that. */
  public void boot() {
    background.execute(start);
  }

  /** The container has ended. */
  public void shutDown() {
    background.shutdown();
    drain.close();
    Optional.ofNullable(started).map(Started::duties).ifPresent(NodeDuties::close);
    running.completeExceptionally(new CommunityException("the container has stopped"));
  }

  private void startOrStop(@Nullable ServiceScenario scenario, boolean isMain) {
    jade.wrapper.AgentContainer handle = container.awaitStart();
    try {
      if (scenario != null) {
        running.complete(start(scenario, handle));
        return;
      }
    } catch (RuntimeException e) {
      log.fail(e);
      running.completeExceptionally(e);
    }
    Platform.of(handle, isMain).close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Following logs its own failure.
  private MessageFilters.Running start(
      ServiceScenario scenario, jade.wrapper.AgentContainer handle) {
    GuestNode host = GuestNode.in(handle, scenario.given);
    host.runBankersAndFounders(scenario.population);
    Founding founding = host.node().founding();
    Mode mode =
        founding.hasOutboxes()
            ? startOutbox(host, scenario, Platform.of(handle, false))
            : Format2Service.start(
                host, container, scenario.scope, scenario.population, background, log);
    host.followed().thenRunAsync(() -> follow(scenario, handle), background);
    log.tell(
        (founding.charter().messages().orElseThrow().flags() ? "flags" : "discards")
            + " what breaks the norms in "
            + scenario.given.folder());
    return new MessageFilters.Running(mode, host.node().directory());
  }

  private Mode startOutbox(GuestNode host, ServiceScenario scenario, Platform platform) {
    Started parts = started;
    if (parts == null) {
      RunningOutbox outbox =
          new RunningOutbox(
              OutboxFiles.openFree(scenario.given.folder()),
              host.node(),
              container.name(),
              platform,
              log);
      drain.watch(outbox, scenario);
      NodeDuties duties =
          new NodeDuties(host, container, platform, scenario.population, background, log);
      parts =
          new Started(
              outbox,
              duties,
              new Governing(
                  container,
                  scenario.scope,
                  outbox,
                  StampParameter.of(host.node().founding()),
                  duties::takesPart));
      started = parts;
    } else {
      parts.outbox().follow(host.node().context());
      parts.duties().follow(host);
    }
    host.node().watch(parts.outbox());
    return parts.mode();
  }

  private void follow(ServiceScenario scenario, jade.wrapper.AgentContainer handle) {
    try {
      running = CompletableFuture.completedFuture(start(scenario, handle));
    } catch (RuntimeException e) {
      log.fail(e);
    }
  }

  private Filter refusing() {
    return new Filter() {
      @Override
      protected boolean accept(VerticalCommand command) {
        if (AgentManagementSlice.INFORM_CREATED.equals(command.getName())
            && command.getParam(1) instanceof Agent agent
            && !Container.isInfrastructure(agent)) {
          command.setReturnValue(new JADESecurityException("NormService could not start"));
          return false;
        }
        return true;
      }
    };
  }
}
