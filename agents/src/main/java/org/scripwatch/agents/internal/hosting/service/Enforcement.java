package org.scripwatch.agents.internal.hosting.service;

import jade.core.AgentContainer;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.Service;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.format2.Format2Service;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Neighbours;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.AgentTables;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.OutboxFiles;

/** The service in one container, from the reading of its scenario to the start of its node. */
final class Enforcement implements Installation, MessageFilters.Owner {
  private static final long SURVEY_SECONDS = 5;

  /** The parts of ledger format 3, which last through a restore. */
  private record Started(RunningOutbox outbox, NodeDuties duties, Mode mode) {}

  private final Container container;
  private final Log log = new Log("NormService");
  private final Drain drain;
  private volatile CompletableFuture<MessageFilters.Running> running = new CompletableFuture<>();
  private volatile @Nullable Started started;
  private final Filter outgoing;
  private final Filter incoming;
  private final ScheduledExecutorService background = newBackground();
  private final Neighbours neighbours;
  private final ServiceScenario scenario;
  private final Refusal refusal;
  private final BiConsumer<Watch.Event, String> watch;
  private final LogFile logFile;
  private final AtomicBoolean isSurveying = new AtomicBoolean();
  private final AtomicBoolean hasFailed = new AtomicBoolean();

  /** Founds, joins or opens the scenario's community, or throws why it cannot. */
  Enforcement(AgentContainer core, Profile profile, Refusal refusal) {
    this.refusal = refusal;
    watch =
        Watch.of(profile)
            .<BiConsumer<Watch.Event, String>>map(own -> own::report)
            .orElse((event, text) -> {});
    AgentTables.guard(core);
    container = new Container(core);
    drain = new Drain(container, watch);
    scenario = new ServiceScenario(profile, log);
    neighbours =
        new Neighbours(
            container,
            core,
            name ->
                log.warn(
                    "the container "
                        + name
                        + " runs without the service, so the messages among its agents are not judged"));
    MessageFilters filters = new MessageFilters(container, neighbours, scenario.scope, this, drain);
    outgoing = filters.filter(true);
    incoming = filters.filter(false);
    logFile = LogFile.beside(scenario.given.folder());
  }

  /**
   * Its thread, and those that it starts, find classes as the thread does that has read the
   * scenario.
   */
  private static ScheduledExecutorService newBackground() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return Executors.newSingleThreadScheduledExecutor(
        work -> {
          Thread thread = new Thread(work, "scripwatch-service");
          thread.setDaemon(true);
          thread.setContextClassLoader(loader);
          return thread;
        });
  }

  @Override
  public Filter filter(boolean isOutgoing) {
    return isOutgoing ? outgoing : incoming;
  }

  @Override
  public Service.Slice sliceOf(Service service) {
    return neighbours.sliceOf(service);
  }

  /** Starts the node, as soon as the container takes agents. Governed messages wait for that. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  public void boot() {
    try {
      container.findServices();
    } catch (RuntimeException e) {
      stop(e);
      return;
    }
    watch.accept(Watch.Event.GOVERNED, container.name());
    background.execute(
        () -> {
          try {
            running.complete(start(container.awaitStart()));
          } catch (RuntimeException | Error e) {
            stop(e);
          }
        });
    background.scheduleWithFixedDelay(
        this::containerHasJoined, 0, SURVEY_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public void shutDown() {
    background.shutdown();
    drain.close();
    Optional.ofNullable(started).map(Started::duties).ifPresent(NodeDuties::close);
    running.completeExceptionally(new CommunityException("the container has stopped"));
    logFile.close();
  }

  @Override
  public MessageFilters.Running running() {
    return running.join();
  }

  /** In a thread of its own, since a container that has stalled never answers. */
  @Override
  public void containerHasJoined() {
    Thread survey =
        new Thread(
            () -> {
              try {
                neighbours.survey();
              } finally {
                isSurveying.set(false);
              }
            },
            "scripwatch-survey");
    survey.setDaemon(true);
    if (!isSurveying.getAndSet(true)) {
      survey.start();
    }
  }

  @Override
  public void failed(Throwable cause) {
    if (cause instanceof LinkageError) {
      stop(cause);
    } else if (cause instanceof RuntimeException bug && !running.isCompletedExceptionally()) {
      log.fail(bug);
      watch.accept(
          Watch.Event.FAILED, "a message could not be governed, and was not delivered: " + bug);
    }
  }

  /** JADE itself would run on ungoverned. A container that is ending anyway has not failed. */
  private void stop(Throwable cause) {
    running.completeExceptionally(cause);
    if (!background.isShutdown() && !OwnJvm.isEnding() && !hasFailed.getAndSet(true)) {
      drain.giveUp();
      refusal.stop(() -> refusal.explain(cause));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Following logs its own failure.
  private MessageFilters.Running start(jade.wrapper.AgentContainer handle) {
    GuestNode host = GuestNode.in(handle, scenario.given);
    host.node().brokenLibrary().thenAccept(this::stop);
    host.runBankersAndFounders(scenario.population);
    Founding founding = host.node().founding();
    Mode mode =
        founding.hasOutboxes()
            ? startOutbox(host, Platform.of(handle, false))
            : Format2Service.start(
                host, container, scenario.scope, scenario.population, background, log);
    host.followed().thenRunAsync(() -> follow(handle), background);
    log.tell(
        (founding.charter().messages().orElseThrow().flags() ? "flags" : "discards")
            + " what breaks the norms in "
            + scenario.given.folder());
    return new MessageFilters.Running(mode, host.node().directory());
  }

  private Mode startOutbox(GuestNode host, Platform platform) {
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
                  duties::takesPart,
                  log));
      started = parts;
    } else {
      parts.outbox().follow(host.node().context());
      parts.duties().follow(host);
    }
    host.node().watch(parts.outbox());
    return parts.mode();
  }

  private void follow(jade.wrapper.AgentContainer handle) {
    try {
      running = CompletableFuture.completedFuture(start(handle));
    } catch (RuntimeException e) {
      log.fail(e);
    }
  }
}
