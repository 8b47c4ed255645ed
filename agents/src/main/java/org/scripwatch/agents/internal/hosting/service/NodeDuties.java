package org.scripwatch.agents.internal.hosting.service;

import jade.core.AID;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.guest.Guest;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Resident;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.outbox.ServiceCore;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.storage.OutboxFiles;
import org.scripwatch.scrip.internal.settings.MessageRules;

/**
 * What the service does for its node beside its messages: it has agents and monitors join, and has
 * what an ended container left behind judged.
 */
final class NodeDuties {
  private static final long LEFT_OVER_SECONDS = 2;

  private final Container container;
  private final Platform platform;
  private final Population population;
  private final ScheduledExecutorService background;
  private final Log log;
  private volatile GuestNode host;
  private @Nullable RunningOutbox leftOver;
  private boolean hasWarned;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  NodeDuties(
      GuestNode host,
      Container container,
      Platform platform,
      Population population,
      ScheduledExecutorService background,
      Log log) {
    this.host = host;
    this.container = container;
    this.platform = platform;
    this.population = population;
    this.background = background;
    this.log = log;
    startMonitors();
    background.scheduleWithFixedDelay(this::submitLeftOver, 0, LEFT_OVER_SECONDS, TimeUnit.SECONDS);
  }

  /** Goes on with the node of a restored community. */
  synchronized void follow(GuestNode successor) {
    close();
    host = successor;
    startMonitors();
    container.applications().stream().filter(container::hasTakenPart).forEach(this::join);
  }

  /**
   * An agent becomes a member when it first sends or gets a governed message. Its messages do not
   * wait for that.
   */
  void takesPart(AID agent) {
    if (container.takesPart(agent)) {
      try {
        background.execute(() -> join(agent));
      } catch (RejectedExecutionException containerHasEnded) {
        // Nobody is left to join.
      }
    }
  }

  synchronized void close() {
    if (leftOver != null) {
      leftOver.close();
      leftOver = null;
    }
  }

  /**
   * The founding node has its founders, who are party to nothing. Any other takes its last passes
   * for that.
   */
  private void startMonitors() {
    NodeFolder folder = host.node().nodeFolder();
    if (host.hasFolder() && !folder.isOperator()) {
      List<String> names =
          IntStream.rangeClosed(1, MessageRules.OUTSIDERS)
              .mapToObj(n -> host.node().name() + "-monitor-" + n)
              .toList();
      if (folder.isOpen()
          || folder.members().containsAll(names)
          || folder.passes().sparePasses().size() > names.size()) {
        names.forEach(
            name ->
                host.guests().claim(name, population, () -> true).ifPresent(Guest::keepForEver));
      }
    }
  }

  private void join(AID agent) {
    NodeFolder folder = host.node().nodeFolder();
    try {
      container
          .resident(agent)
          .map(Resident::agent)
          .map(container::nameOf)
          .filter(Limits::isName)
          .filter(
              name ->
                  folder.isOpen()
                      || folder.isOperator()
                      || folder.members().contains(name)
                      || hasPassFor(name, folder))
          .flatMap(name -> host.guests().claim(name, population, () -> container.has(agent)))
          // A pass admits once, and a node without a member can submit nothing.
          .filter(guest -> !folder.isOpen() && !folder.isOperator())
          .ifPresent(Guest::keepForEver);
    } catch (RuntimeException e) {
      log.fail(e);
    }
  }

  private boolean hasPassFor(String name, NodeFolder folder) {
    boolean hasPass = !folder.passes().sparePasses().isEmpty();
    if (!hasPass && !hasWarned) {
      hasWarned = true;
      log.warn(
          "this node's invitation admits no more members, so "
              + name
              + " and later agents do not monitor. Their messages are judged all the same");
    }
    return hasPass;
  }

  private synchronized void submitLeftOver() {
    try {
      if (leftOver != null && leftOver.isDrained()) {
        close();
      }
      if (leftOver == null && host.hasFolder() && !background.isShutdown()) {
        OutboxFiles.openLeftOver(host.node().nodeFolder().folder())
            .ifPresent(
                files -> {
                  RunningOutbox ended = new RunningOutbox(files, host.node(), "", platform, log);
                  ended.tell(ServiceCore::stop);
                  leftOver = ended;
                });
      }
    } catch (RuntimeException e) {
      log.fail(e);
    }
  }
}
