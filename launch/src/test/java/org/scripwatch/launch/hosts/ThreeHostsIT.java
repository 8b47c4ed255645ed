package org.scripwatch.launch.hosts;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.launch.Main;
import org.scripwatch.launch.hosts.Namespace.Running;

/**
 * Sixty members and four bankers on three hosts, set up by the commands that an operator uses. The
 * first host has the main container and two of the bankers, and the second is the backup.
 */
@Tag("long")
class ThreeHostsIT {
  private static final String SERVE =
      "serve --dir a --address 192.0.2.1 --port 7700 --backup 192.0.2.2:7700 --agents 20"
          + " --bankers 2 --payout split --time-out 5s --time-unit 1s --deadline 30s";
  private static final Set<String> CHECKED = Set.of("published", "discarded");
  private static final int MEASURED_SECONDS = 10;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  @Timeout(value = 10, unit = MINUTES)
  void everyAcknowledgedPostHasOneOutcomeThroughAPartitionAndACrash() throws Exception {
    try (Namespace lan = Namespace.make(folder);
        Namespace a = Namespace.make(folder);
        Namespace b = Namespace.make(folder);
        Namespace c = Namespace.make(folder)) {
      lan.ip("link add lan up type bridge");
      lan.plug(a, "to-a", "192.0.2.1");
      lan.plug(b, "to-b", "192.0.2.2");
      lan.plug(c, "to-c", "192.0.2.3");
      Running first = says(a.java(Main.class, SERVE), "ready");
      for (String host : List.of("b", "c")) {
        ends(a.java(Main.class, "invite --dir a --members 20 --banker --out " + host + ".txt"), 0);
      }
      turnsAwayAStockContainerAndAWrongAddress(c);
      Running second =
          says(b.java(Main.class, "join b.txt --dir b --address 192.0.2.2 --port 7700"), "ready");
      Running third = says(c.java(Main.class, "join c.txt --dir c --address 192.0.2.3"), "ready");
      List<Running> loads =
          List.of(a.java(Load.class, "a"), b.java(Load.class, "b"), c.java(Load.class, "c"));
      goOn("at the start", loads);

      // Out of the bridge, a link stays up and its packets vanish.
      lan.ip("link set to-c nomaster");
      says(third, "lost the main container at 192.0.2.1:7700");
      goOn("with the third host cut off", loads.subList(0, 2));
      lan.ip("link set to-c master lan");
      goOn("after the healing", loads);

      first.process().destroyForcibly().waitFor();
      says(second, "takes over as main container");
      says(third, "rejoined the main container at 192.0.2.2:7700");
      Running restarted = a.java(Main.class, "serve --dir a");
      goOn("after the first host's restart", loads);

      measure(loads);
      for (Running load : loads) {
        load.process().getOutputStream().close();
      }
      for (Running load : loads) {
        ends(load, 0);
      }
      patiently().until(this::ledgersAreSettledAndAlike);
      List.of(a, b, c).forEach(Namespace::killAll);
      holdLedgersTo(loads);
      for (Running node : List.of(first, second, third, restarted)) {
        assertThat(node.printed()).doesNotContain("Exception");
      }
    }
  }

  private static void turnsAwayAStockContainerAndAWrongAddress(Namespace host) throws Exception {
    Running stock =
        host.java(
            jade.Boot.class,
            "-container -detect-main false -host 192.0.2.1 -port 7700 -local-host 192.0.2.3 -nomtp"
                + " -jade_imtp_leap_JICP_JICPServer_acceptlocalhostonly true");
    says(stock, "while joining agent platform");
    assertThat(stock.printed()).doesNotContain("is ready");

    host.ip("addr add 198.51.100.3/32 dev eth0");
    Running hidden = host.java(Main.class, "join c.txt --dir c --address 198.51.100.3 --port 7700");
    ends(hidden, 1);
    assertThat(hidden.printed()).contains("cannot reach this host back at 198.51.100.3:7700");
  }

  /** Waits until each of these hosts has had more new posts checked than it has members. */
  private static void goOn(String when, List<Running> loads) throws IOException {
    long start = System.nanoTime();
    List<Integer> before = new ArrayList<>();
    for (Running load : loads) {
      before.add(checked(load).size());
    }
    for (int i = 0; i < loads.size(); i++) {
      Running load = loads.get(i);
      int goal = before.get(i) + 30;
      patiently().alias(when + ", host " + (i + 1)).until(() -> checked(load).size() >= goal);
    }
    System.out.printf("%s: 30 posts a host in %.0f s%n", when, (System.nanoTime() - start) / 1e9);
  }

  private static void measure(List<Running> loads) throws IOException, InterruptedException {
    List<Integer> before = new ArrayList<>();
    for (Running load : loads) {
      before.add(checked(load).size());
    }
    SECONDS.sleep(MEASURED_SECONDS);
    List<Long> millis = new ArrayList<>();
    for (int i = 0; i < loads.size(); i++) {
      checked(loads.get(i)).stream().skip(before.get(i)).forEach(post -> millis.add(post.millis()));
    }
    assertThat(millis).isNotEmpty();
    millis.sort(null);
    System.out.printf(
        "%d posts a second; latency %d ms median, %d ms at 99%%%n",
        millis.size() / MEASURED_SECONDS,
        millis.get(millis.size() / 2),
        millis.get(millis.size() * 99 / 100));
  }

  private boolean ledgersAreSettledAndAlike() throws Exception {
    List<Books> all = new ArrayList<>();
    for (Path ledger : ledgers()) {
      all.add(Books.read(ledger));
    }
    return all.get(0).isSettled() && all.stream().distinct().count() == 1;
  }

  private void holdLedgersTo(List<Running> loads) throws Exception {
    Books books = Books.read(ledgers().get(0));
    assertThat(books.outcomes().values()).allSatisfy(given -> assertThat(given).hasSize(1));
    for (Running load : loads) {
      for (Post post : posts(load)) {
        switch (post.fate()) {
          case Load.UNANSWERED -> assertThat(load).as("the killed host").isSameAs(loads.get(0));
          case Load.RECORDED -> assertThat(books.outcomes()).containsKey(post.word());
          default -> assertThat(books.outcomes().get(post.word())).containsExactly(post.fate());
        }
      }
    }
    for (Path ledger : ledgers()) {
      AuditReport audit = Audit.of(ledger);
      assertThat(audit.fault()).isNull();
      assertThat(audit.posts()).isEqualTo(books.outcomes().size());
      assertThat(audit.expelled()).isEmpty();
      assertThat(audit.council().seats()).hasSize(4);
    }
    System.out.printf("%d posts in each of four ledgers%n", books.outcomes().size());
  }

  private List<Path> ledgers() {
    List<String> hosts = List.of("a", "a", "b", "c");
    List<Path> ledgers = new ArrayList<>();
    hosts.forEach(
        host -> ledgers.add(BankerFiles.ledgerFile(folder.resolve(host), ledgers.size())));
    return ledgers;
  }

  private record Post(String word, String fate, long millis) {}

  private static List<Post> posts(Running load) throws IOException {
    String printed = load.printed();
    return printed
        .substring(0, printed.lastIndexOf('\n') + 1)
        .lines()
        .map(line -> line.split(" ", -1))
        .map(words -> new Post(words[0], words[1], Long.parseLong(words[2])))
        .toList();
  }

  private static List<Post> checked(Running load) throws IOException {
    return posts(load).stream().filter(post -> CHECKED.contains(post.fate())).toList();
  }

  private static Running says(Running running, String text) throws IOException {
    patiently()
        .alias(text)
        .until(() -> !running.process().isAlive() || running.printed().contains(text));
    assertThat(running.printed()).contains(text);
    return running;
  }

  private static void ends(Running running, int status) throws IOException {
    patiently().until(() -> !running.process().isAlive());
    assertThat(running.process().exitValue()).as(running.printed()).isEqualTo(status);
  }

  private static ConditionFactory patiently() {
    return await().pollInterval(1, SECONDS).pollDelay(0, SECONDS).atMost(90, SECONDS);
  }
}
