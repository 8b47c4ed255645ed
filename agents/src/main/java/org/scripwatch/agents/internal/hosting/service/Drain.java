package org.scripwatch.agents.internal.hosting.service;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;

/**
 * Has a container's backlog judged before the container, its platform or its JVM ends, and says
 * what is left.
 */
final class Drain {
  /** How long the application's agents get for their last words. */
  private static final long TAKE_DOWN_MILLIS = 2000;

  /** Those of this JVM. One container's bankers may be what another's backlog needs. */
  private static final Set<Drain> ALL = ConcurrentHashMap.newKeySet();

  private final Container container;
  private final BiConsumer<Watch.Event, String> watch;
  private final Thread hook = new Thread(() -> drain(false), "scripwatch-drain");
  private @Nullable RunningOutbox outbox;
  private Duration patience = Duration.ZERO;
  private String folder = "";
  private boolean isDone;
  private long reported;

  Drain(Container container, BiConsumer<Watch.Event, String> watch) {
    this.watch = watch;
    this.container = container;
  }

  /** From now on there is something to drain. */
  synchronized void watch(RunningOutbox running, ServiceScenario scenario) {
    outbox = running;
    patience = scenario.drain;
    folder = scenario.given.folder().toString();
    ALL.add(this);
    if (!OwnJvm.isEnding()) {
      Runtime.getRuntime().addShutdownHook(hook);
      watch.accept(Watch.Event.RECORDING, container.name());
    }
  }

  /** The service has failed, so waiting for it is of no use. */
  synchronized void giveUp() {
    isDone = true;
  }

  /** JADE is about to end this container's agents, in no order. */
  void beforeContainerEnds() {
    drain(!OwnJvm.isEnding());
  }

  /** JADE is about to end every container, and this main one last. */
  void beforePlatformEnds() {
    List<Drain> all =
        ALL.stream()
            .filter(other -> other.container.platform().equals(container.platform()))
            .toList();
    if (!OwnJvm.isEnding()) {
      endApplications(all);
    }
    List<Thread> draining =
        all.stream().map(one -> new Thread(() -> one.drain(false), "scripwatch-drain")).toList();
    draining.forEach(Thread::start);
    draining.forEach(Uninterruptibles::joinUninterruptibly);
  }

  /** The container has ended. */
  synchronized void close() {
    isDone = true;
    if (outbox != null) {
      outbox.close();
      report(outbox);
    }
    ALL.remove(this);
    if (!OwnJvm.isEnding()) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }

  private synchronized void drain(boolean endsApplications) {
    if (outbox != null && !isDone) {
      isDone = true;
      if (endsApplications) {
        endApplications(List.of(this));
      }
      boolean isJudged = outbox.drain(patience);
      outbox.sync();
      report(outbox);
      if (isJudged) {
        watch.accept(Watch.Event.DRAINED, container.name());
      }
    }
  }

  private static void endApplications(List<Drain> all) {
    all.forEach(one -> one.container.applications().forEach(one.container::end));
    Countdown left = new Countdown();
    left.start(TAKE_DOWN_MILLIS);
    while (!left.isOver()
        && all.stream().anyMatch(one -> !one.container.applications().isEmpty())) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
    }
  }

  /** Not through the log, whose handlers the JVM closes as it ends. */
  private void report(RunningOutbox ending) {
    long backlog = ending.health().backlog();
    if (backlog > reported) {
      reported = backlog;
      System.err.println(
          "NormService: "
              + backlog
              + " message(s) of "
              + container.name()
              + " are not judged yet. They stay in "
              + folder
              + ", and the next container that starts on that folder has them judged.");
    }
  }
}
