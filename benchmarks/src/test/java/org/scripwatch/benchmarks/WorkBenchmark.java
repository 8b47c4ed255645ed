package org.scripwatch.benchmarks;

import jade.core.Agent;
import jade.core.event.MessageAdapter;
import jade.core.event.MessageEvent;
import jade.core.event.NotificationHelper;
import jade.core.event.NotificationService;
import jade.lang.acl.ACLMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.norms.Norms;

/** What a post costs the organisation when a check takes a millisecond, and how many messages. */
public final class WorkBenchmark {
  private static final int MEMBERS = 1000;

  private WorkBenchmark() {}

  /** Takes about two minutes. */
  public static void main(String[] arguments) throws Exception {
    OwnJvm.claim();
    Norms norms = Norms.parse("norms: [{id: slow, forbid: {custom: {slow: ''}}}]", "the benchmark");
    Path folder = Files.createTempDirectory("benchmark");
    try {
      Platform platform = Platform.start();
      Contestant governor = new GovernorContestant(platform, folder, norms, MEMBERS);
      weigh("governor", governor, 10);
      countMessages(platform, governor);
      platform = Platform.start();
      Contestant scrip = new ScripContestant(platform, folder, norms, MEMBERS, 1, false);
      weigh("one banker", scrip, 40);
      countMessages(platform, scrip);
      weigh(
          "four bankers",
          new ScripContestant(Platform.start(), folder, norms, MEMBERS, 4, false),
          15);
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }

  private static void weigh(String name, Contestant contestant, int warmUpSeconds)
      throws Exception {
    contestant.play(warmUpSeconds);
    SlowCheck.BY_MEMBERS.reset();
    SlowCheck.BY_ORGANISATION.reset();
    long first = contestant.posts();
    double millis = -processMillis();
    double rate = contestant.play(10);
    millis += processMillis();
    double posts = contestant.posts() - first;
    System.out.printf(
        "%s: %,.0f posts a second. For each post, members make %.2f checks and the organisation"
            + " %.2f; all agents together use %.2f ms of processor time.%n",
        name,
        rate,
        SlowCheck.BY_MEMBERS.sum() / posts,
        SlowCheck.BY_ORGANISATION.sum() / posts,
        millis / posts);
  }

  private static double processMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }

  /** Listens to all that JADE delivers in the container. */
  private static void countMessages(Platform platform, Contestant contestant) throws Exception {
    Agent listener = new Agent();
    platform.launch("listener", listener);
    Map<String, Long> counts = new ConcurrentSkipListMap<>();
    ((NotificationHelper) listener.getHelper(NotificationService.NAME))
        .registerMessageListener(
            new MessageAdapter() {
              @Override
              public void postedMessage(MessageEvent event) {
                ACLMessage message = event.getMessage();
                String kind = ACLMessage.getPerformative(message.getPerformative());
                counts.merge(message.getProtocol() + " " + kind, 1L, Long::sum);
              }
            });
    long first = contestant.posts();
    contestant.play(5);
    double posts = contestant.posts() - first;
    counts.forEach((kind, count) -> System.out.printf("  %5.2f %s%n", count / posts, kind));
    System.out.printf(
        "  %5.2f messages a post%n", counts.values().stream().mapToLong(n -> n).sum() / posts);
  }
}
