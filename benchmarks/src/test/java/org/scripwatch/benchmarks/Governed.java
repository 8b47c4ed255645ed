package org.scripwatch.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scripwatch.agents.NormService;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.guest.GuestScenario;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.scrip.internal.settings.Scenario;

/** A platform with a {@link Hub}, under the service in one of its modes or as plain JADE. */
final class Governed implements AutoCloseable {
  final String mode;
  final Platform platform;
  final Hub hub = new Hub(List.of("worker-0", "worker-1", "worker-2"));
  private final Path scenario;
  final Path folder;
  private final List<Process> hosts = new ArrayList<>();

  /**
   * With three hosts, each has a JVM, a folder and a worker, and the first has two of the four
   * bankers.
   */
  Governed(Path parent, String mode, boolean hasThreeHosts, String... settings)
      throws IOException, InterruptedException {
    this(Hub.NORMS, parent, mode, hasThreeHosts, settings);
  }

  Governed(String norms, Path parent, String mode, boolean hasThreeHosts, String... settings)
      throws IOException, InterruptedException {
    this.mode = mode;
    Path own = Files.createTempDirectory(parent, mode);
    folder = own.resolve("node");
    Files.writeString(own.resolve("n.yaml"), norms);
    scenario =
        Files.writeString(
            own.resolve("s.yaml"),
            "dir: node\nnorms: n.yaml\non-violation: "
                + mode
                + (hasThreeHosts ? "\nbankers: 2" : "")
                + "\n"
                + String.join("\n", settings));
    platform = Platform.start(options(mode, scenario));
    platform.launch("hub", hub);
    for (int worker = 0; worker < 3; worker++) {
      if (hasThreeHosts && worker > 0) {
        startHost(own, worker);
      } else {
        platform.launch("worker-" + worker, new Hub.Worker());
      }
    }
    while (hasThreeHosts
        && node().health().values().stream().filter(Health::isWorking).count() < 4) {
      Thread.sleep(100);
    }
  }

  /**
   * Another host. Takes the mode, its scenario, the main container's port and its worker's name.
   */
  public static void main(String[] arguments) throws IOException {
    OwnJvm.claim();
    Platform.join(Integer.parseInt(arguments[2]), options(arguments[0], Path.of(arguments[1])))
        .launch(arguments[3], new Hub.Worker());
    System.out.println("ready");
    System.in.read();
    Runtime.getRuntime().halt(0);
  }

  boolean isPlain() {
    return mode.equals("plain");
  }

  /** Messages a second with 64 orders open, counted to the last outcome. */
  double speed(double seconds, int badEvery) throws InterruptedException {
    return speed(seconds, badEvery, 64, Double.MAX_VALUE);
  }

  double speed(double seconds, int badEvery, int open, double ordersPerSecond)
      throws InterruptedException {
    long start = System.nanoTime();
    long before = hub.messages;
    hub.trade(seconds, badEvery, open, ordersPerSecond);
    awaitOutcomes();
    return (hub.messages - before) / ((System.nanoTime() - start) / 1e9);
  }

  void awaitOutcomes() throws InterruptedException {
    while (!isPlain() && node().outboxes().stream().anyMatch(outbox -> outbox.backlog() > 0)) {
      Thread.sleep(2);
    }
  }

  /** Waits until the deadlines so far are checked too, so that they do not slow the next turn. */
  void awaitDeadlines() throws InterruptedException {
    Thread.sleep(isPlain() ? 0 : 6000);
    while (!isPlain()
        && node().health().values().stream().allMatch(banker -> banker.restsAfter() < 0)) {
      Thread.sleep(100);
    }
  }

  /** What the ledger has, beside what the hub did. */
  String findings() throws SQLException {
    return "%,d of %,d messages have outcomes; %,d violations for %,d bad orders; %d breaches; %d undecided"
            .formatted(
                count("outcomes"),
                hub.messages,
                count("outcomes WHERE notice LIKE '%no-dumping%'"),
                hub.bad,
                count("breaches"),
                count("undecided"))
        + "; "
        + count(
            "outcomes WHERE notice NOT LIKE '%\tpublished\t%' AND notice NOT LIKE '%no-dumping%'")
        + " other outcomes";
  }

  double ledgerBytesPerMessage() throws SQLException {
    return (double) select("page_count * page_size FROM pragma_page_count, pragma_page_size")
        / count("outcomes");
  }

  @Override
  public void close() {
    hosts.forEach(Process::destroyForcibly);
    platform.close();
  }

  private Node node() {
    return GuestNode.in(
            hub.getContainerController(),
            new GuestScenario(scenario, Scenario.empty(), folder, new Log(mode)))
        .node();
  }

  private long count(String rows) throws SQLException {
    return select("count(*) FROM " + rows);
  }

  private long select(String query) throws SQLException {
    try (Connection ledger =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("ledger.db"));
        ResultSet rows = ledger.createStatement().executeQuery("SELECT " + query)) {
      return rows.getLong(1);
    }
  }

  private void startHost(Path own, int number) throws IOException {
    Files.writeString(
        own.resolve(number + ".txt"), Invitation.issue(NodeFolder.open(folder), 0, true, Map.of()));
    Path guest = Files.writeString(own.resolve(number + ".yaml"), "invitation: " + number + ".txt");
    List<String> command =
        new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Governed.class.getName(),
            mode,
            guest.toString(),
            "" + platform.port(),
            "worker-" + number));
    Process host =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    hosts.add(host);
    if (host.inputReader().lines().noneMatch("ready"::equals)) {
      throw new IllegalStateException("host " + number + " did not start");
    }
  }

  private static Map<String, String> options(String mode, Path scenario) {
    return mode.equals("plain")
        ? Map.of()
        : Map.of(
            "services", NormService.class.getName(), "scripwatch_scenario", scenario.toString());
  }
}
