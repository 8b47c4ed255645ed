package org.scripwatch.agents.internal.hosting.service;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  private static final long TAKE_DOWN_MILLIS = 5000;

  /** Those of this JVM. One container's bankers may be what another's backlog needs. */
  private static final Set<Drain> ALL = ConcurrentHashMap.newKeySet();

  private final Container container;
  private final BiConsumer<Watch.Event, String> watch;
  private final Thread hook = new Thread(this::beforeJvmEnds, "scripwatch-drain");
  private boolean hasDrained;

  /** Whether JADE is ending the agents, so that the last round is under way. */
  private boolean isLastRound;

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
  synchronized void beforeContainerEnds() {
    if (outbox != null && !isDone) {
      endApplications(List.of(this));
      drain(true);
    }
  }

  /** JADE is about to end every container, and this main one last. */
  void beforePlatformEnds() {
    List<Drain> all =
        ALL.stream()
            .filter(other -> other.container.platform().equals(container.platform()))
            .toList();
    endApplications(all);
    List<Thread> draining =
        all.stream().map(one -> new Thread(() -> one.drain(true), "scripwatch-drain")).toList();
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

  /**
   * As the JVM ends, JADE may still end the agents afterwards. What they then send takes a second
   * round, which is the last.
   */
  private synchronized void drain(boolean isLast) {
    if (outbox != null && !isDone) {
      boolean isJudged = outbox.drain(patience);
      isDone = isLast || !isJudged;
      outbox.sync();
      report(outbox);
      if (isJudged && !hasDrained) {
        hasDrained = true;
        watch.accept(Watch.Event.DRAINED, container.name());
      }
    }
  }

  private synchronized void beforeJvmEnds() {
    if (!isLastRound) {
      drain(false);
      return;
    }
    Countdown left = new Countdown();
    left.start(TAKE_DOWN_MILLIS + patience.toMillis());
    try {
      while (!isDone && !left.isOver()) {
        wait(10);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Waits for a round that has begun, and lets the agents that it has held up go on to their last
   * words.
   */
  private synchronized void beginLastRound() {
    isLastRound = true;
    if (outbox != null) {
      outbox.releaseSenders();
    }
  }

  private static void endApplications(List<Drain> all) {
    all.forEach(Drain::beginLastRound);
    all.forEach(one -> one.container.applications().forEach(one.container::end));
    Set<String> exiting = exitingThreads();
    Countdown left = new Countdown();
    left.start(TAKE_DOWN_MILLIS);
    while (!left.isOver()
        && all.stream()
            .flatMap(one -> one.container.applications().stream())
            .anyMatch(agent -> !exiting.contains(agent.getLocalName()))) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
    }
  }

  /** An agent that has called {@code System.exit} never ends. Its thread has its name. */
  private static Set<String> exitingThreads() {
    return !OwnJvm.isEnding()
        ? Set.of()
        : Thread.getAllStackTraces().entrySet().stream()
            .filter(
                thread ->
                    Stream.of(thread.getValue())
                        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown")))
            .map(thread -> thread.getKey().getName())
            .collect(Collectors.toSet());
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
