package org.scripwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.launch.internal.live.web.FolderView;
import org.scripwatch.launch.internal.live.web.LiveServer;

/**
 * The history of a million messages: how soon its pages answer, and how much memory {@code export}
 * takes. With the argument {@code cost}, how much its index slows the service instead.
 */
public final class HistoryBenchmark {
  private static final int MESSAGES = 1_000_000;
  private static final int CALLS = 7;
  private static final List<String> PAGES =
      List.of(
          "findings?agent=hub&outcome=violated",
          "findings?until=%s",
          "conversations",
          "conversations?agent=worker-1&act=inform",
          "conversations?id=order-300",
          "conversations?text=order+4711",
          "conversations?norm=no-dumping&before=5000",
          "conversations?until=%s",
          "posts?text=tea+price+2",
          "posts?agent=worker-1&act=agree&outcome=flagged",
          "posts?text=price+tea",
          "conversation?id=order-300",
          "agent?name=hub",
          "norm?id=deliver",
          "parts");

  private HistoryBenchmark() {}

  /** Each takes about four minutes. */
  public static void main(String[] arguments) throws Exception {
    OwnJvm.claim();
    Path folder = Files.createTempDirectory("benchmark");
    try {
      if (arguments.length > 0) {
        printCost(folder, "flag");
        printCost(folder, "discard");
      } else {
        printSpeed(folder);
      }
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }

  /**
   * One platform serves its page and the other does not. Between two turns, the index catches up.
   */
  private static void printCost(Path folder, String mode) throws Exception {
    int port = freePort();
    try (Governed without = new Governed(folder, mode, false);
        Governed with = new Governed(folder, mode, false, "http-port: " + port)) {
      List<Double> ratios = new ArrayList<>();
      for (int turn = -1; turn < 4; turn++) {
        double plain = without.speed(turn < 0 ? 12 : 6, 100);
        without.awaitDeadlines();
        double indexed = with.speed(6, 100);
        with.awaitDeadlines();
        awaitIndex(port);
        ratios.add(indexed / plain);
      }
      ratios.remove(0);
      System.out.printf(
          "%s: with the index, the service does %.2f (%.2f to %.2f) of what it does without%n",
          mode, Measured.median(ratios), Collections.min(ratios), Collections.max(ratios));
    }
  }

  private static void printSpeed(Path folder) throws Exception {
    Governed governed = new Governed(folder, "flag", false);
    governed.speed(1, 100);
    String early = Instant.now().toString();
    while (governed.hub.messages < MESSAGES / 10) {
      governed.speed(1, 100);
    }
    governed.awaitDeadlines();
    printExport(governed);
    while (governed.hub.messages < MESSAGES) {
      governed.speed(3, 100);
    }
    governed.awaitDeadlines();
    printExport(governed);
    governed.close();
    printPages(governed.folder, early);
  }

  private static void printExport(Governed governed) throws Exception {
    for (String format : List.of("jsonl", "xes")) {
      ProcessBuilder export =
          new ProcessBuilder(
              ProcessHandle.current().info().command().orElseThrow(),
              "-Xmx64m",
              "-XX:+UseSerialGC",
              "-cp",
              System.getProperty("java.class.path"),
              "org.scripwatch.launch.Main",
              "export",
              "--format",
              format,
              "--dir",
              governed.folder.toString());
      Measured took =
          Measured.of(
              export.redirectOutput(ProcessBuilder.Redirect.DISCARD),
              governed.folder.resolveSibling("stderr"));
      System.out.printf(
          "export of %,d messages as %s, in a heap of 64 MB: %.1f s, %.0f MB%n",
          governed.hub.messages, format, took.seconds(), took.megabytes());
    }
  }

  private static void printPages(Path node, String early) throws Exception {
    long start = System.nanoTime();
    int port = freePort();
    LiveServer.bind(port).show(new FolderView(LedgerFolder.besideBankers(node)));
    double opened = (System.nanoTime() - start) / 1e9;
    awaitIndex(port);
    System.out.printf(
        "browse is ready in %.1f s, and has made its index after %.0f s; that takes %,d MB beside the ledger's %,d%n",
        opened,
        (System.nanoTime() - start) / 1e9,
        Files.size(BankerFiles.indexFiles(node).get(0)) >> 20,
        Files.size(node.resolve("ledger.db")) >> 20);
    for (String page : PAGES) {
      List<Double> millis = new ArrayList<>();
      for (int call = 0; call < CALLS; call++) {
        long asked = System.nanoTime();
        get(port, page.formatted(early));
        millis.add((System.nanoTime() - asked) / 1e6);
      }
      System.out.printf(
          "%s: %.0f ms, and at most %.0f%n",
          page, Measured.median(millis), Collections.max(millis));
    }
  }

  private static void awaitIndex(int port) throws Exception {
    while (get(port, "agents").contains("The index is catching up")) {
      Thread.sleep(1000);
    }
  }

  private static String get(int port, String page) throws IOException {
    return Resources.toString(URI.create("http://127.0.0.1:" + port + "/" + page).toURL(), UTF_8);
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }
}
