package org.scripwatch.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * How the time and memory of {@code check} and {@code suggest} grow with the length of an event
 * log.
 */
public final class LogBenchmark {
  private static final Path NORMS =
      Path.of(System.getProperty("scripwatch.root"), "examples/market-log/norms.yaml");
  private static final int EVENTS = 250_000;
  private static final int EVENTS_AN_ORDER = 5;
  private static final int REPEATS = 3;
  private static final String XES_EVENT =
      """
      <event><string key="concept:name" value="%3$s"/><date key="time:timestamp" value="%2$s"/>\
      <string key="org:resource" value="%4$s"/><string key="to" value="%5$s"/>\
      <string key="item" value="%6$s"/><float key="price" value="%7$s"/></event>
      """;

  private static final String LOCKS =
      """
      version: 3
      norms:
        - id: held
          when: {message: {act: use}}
          require: {earlier: {act: lock, same: [key], conversation: any, since: {act: unlock, same: [key]}}}
      """;

  private LogBenchmark() {}

  /**
   * Prints the figures for CSV and for XES. The argument {@code since} gives those for locks that
   * span conversations, and {@code suggest} compares that command with {@code check}.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    try {
      if (List.of(arguments).contains("suggest")) {
        compareSuggest(folder);
      } else {
        for (String format : arguments.length > 0 ? List.of("since") : List.of("csv", "xes")) {
          compare(folder, format);
        }
      }
    } finally {
      Measured.delete(folder);
    }
    System.out.printf(
        "load average: %.1f%n",
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
  }

  private static void compare(Path folder, String format) throws IOException, InterruptedException {
    boolean locks = format.equals("since");
    Path norms = locks ? Files.writeString(folder.resolve("locks.yaml"), LOCKS) : NORMS;
    Path small =
        locks
            ? writeLocks(folder.resolve("small.csv"), EVENTS)
            : write(folder.resolve("small." + format), EVENTS);
    Path large =
        locks
            ? writeLocks(folder.resolve("large.csv"), 10 * EVENTS)
            : write(folder.resolve("large." + format), 10 * EVENTS);
    List<Measured> few = new ArrayList<>();
    List<Measured> many = new ArrayList<>();
    // In turns, so that a busy spell slows both alike.
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      few.add(check(small, norms, EVENTS));
      many.add(check(large, norms, 10 * EVENTS));
    }
    double first = report(format, EVENTS, few);
    double second = report(format, 10 * EVENTS, many);
    System.out.printf("%s, ten times the events: %.1f times as long%n", format, second / first);
  }

  private static void compareSuggest(Path folder) throws IOException, InterruptedException {
    Path small = write(folder.resolve("small.csv"), EVENTS);
    Path large = write(folder.resolve("large.csv"), 10 * EVENTS);
    List<Measured> checks = new ArrayList<>();
    List<Measured> few = new ArrayList<>();
    List<Measured> many = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      checks.add(check(small, NORMS, EVENTS));
      few.add(suggest(small));
      many.add(suggest(large));
    }
    double checked = report("check", EVENTS, checks);
    double first = report("suggest", EVENTS, few);
    double second = report("suggest", 10 * EVENTS, many);
    System.out.printf(
        "suggest takes %.1f times as long as check, and %.1f times as long for ten times the events%n",
        first / checked, second / first);
  }

  private static Measured suggest(Path log) throws IOException, InterruptedException {
    Measured call = Measured.call("suggest --messages " + log);
    if (call.json().get("norms").isEmpty()) {
      throw new IllegalStateException("nothing was suggested: " + call.json());
    }
    return call;
  }

  private static Measured check(Path log, Path norms, int events)
      throws IOException, InterruptedException {
    Measured call = Measured.call("check --messages " + log + " --norms " + norms);
    if (call.json().get("messages").asInt() != events
        || call.json()
                .at(norms.equals(NORMS) ? "/norms/deliver/breached" : "/norms/held/violated")
                .asInt()
            == 0) {
      throw new IllegalStateException("the log was not judged: " + call.json());
    }
    return call;
  }

  private static double report(String format, int events, List<Measured> calls) {
    double seconds = Measured.median(calls.stream().map(Measured::seconds).toList());
    double megabytes = calls.stream().mapToDouble(Measured::megabytes).max().orElseThrow();
    System.out.printf("%s, %,d events: %.1f s, %.0f MB%n", format, events, seconds, megabytes);
    return seconds;
  }

  /**
   * A twenty-fifth of the events take new locks. The rest use a random one, or free it and soon
   * take it again.
   */
  private static Path writeLocks(Path file, int events) throws IOException {
    Random random = new Random(1);
    int keys = events / 25;
    int freed = 0;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("conversation,time,act,from,key\n");
      for (int event = 0; event < events; event++) {
        String act =
            event < keys ? "lock" : List.of("unlock", "use", "use", "lock", "use").get(event % 5);
        int key =
            event < keys
                ? event
                : act.equals("lock") || event % 100 == 1 ? freed : random.nextInt(keys);
        freed = act.equals("unlock") ? key : freed;
        out.write(
            "c"
                + event / EVENTS_AN_ORDER
                + ","
                + Instant.ofEpochSecond(event)
                + ","
                + act
                + ",agent-"
                + key % 500
                + ","
                + key
                + "\n");
      }
    }
    return file;
  }

  /** Orders start at random times in a year, so the rows are far from sorted. */
  private static Path write(Path file, int events) throws IOException {
    boolean xes = file.toString().endsWith(".xes");
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(xes ? "<log>\n" : "conversation,time,act,from,to,item,price\n");
      for (int order = 0; order < events / EVENTS_AN_ORDER; order++) {
        out.write(
            xes ? "<trace><string key=\"concept:name\" value=\"order-" + order + "\"/>\n" : "");
        writeOrder(out, xes ? XES_EVENT : "order-%s,%s,%s,%s,%s,%s,%s\n", order, random);
        out.write(xes ? "</trace>\n" : "");
      }
      out.write(xes ? "</log>\n" : "");
    }
    return file;
  }

  /** A call to two sellers, their offers, an award and a delivery, some of them late. */
  private static void writeOrder(Writer out, String format, int order, Random random)
      throws IOException {
    String seller = "seller-" + random.nextInt(500);
    String rival = "rival-" + random.nextInt(500);
    String item = "item-" + random.nextInt(100);
    int price = 3 + random.nextInt(40);
    String[][] messages = {
      {"cfp", "cafe", seller + ";" + rival},
      {"propose", seller, "cafe"},
      {"propose", rival, "cafe"},
      {"accept-proposal", "cafe", seller},
      {"inform", seller, "cafe"}
    };
    Instant time = Instant.parse("2026-01-01T00:00:00Z").plusSeconds(random.nextInt(31_536_000));
    for (String[] message : messages) {
      time = time.plusSeconds(random.nextInt(message[0].equals("inform") ? 8000 : 400));
      out.write(
          String.format(
              Locale.ROOT, format, order, time, message[0], message[1], message[2], item, price));
    }
  }
}
