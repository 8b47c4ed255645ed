package org.scripwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;

/**
 * How many messages a second {@code NormService} judges, beside plain JADE. The argument {@code
 * overload} asks for that comparison instead, and so do {@code since}, {@code hosts discard} and
 * {@code hosts flag}.
 */
public final class ThroughputBenchmark {
  private static final List<String> MODES = List.of("discard", "flag");
  private static final double SECONDS = 8;
  private static final int TURNS = 3;

  private ThroughputBenchmark() {}

  /** Each takes about five minutes. */
  public static void main(String[] arguments) throws Exception {
    OwnJvm.claim();
    Path folder = Files.createTempDirectory("benchmark");
    try {
      // JADE lets no other JVM join a platform that follows another of its name in this one.
      for (String mode :
          arguments.length > 0 && arguments[0].equals("hosts")
              ? List.of(arguments.length > 1 ? arguments[1] : "discard")
              : MODES) {
        switch (arguments.length == 0 ? "" : arguments[0]) {
          case "overload" -> printOverload(folder, mode);
          case "since" -> printSince(folder, mode);
          case "hosts" -> printHosts(folder, mode);
          default -> printSpeed(folder, mode);
        }
      }
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }

  private static void printSpeed(Path folder, String mode) throws Exception {
    try (Governed plain = new Governed(folder, "plain", false);
        Governed governed = new Governed(folder, mode, false)) {
      plain.speed(SECONDS / 2, 100);
      turn(governed, 3 * SECONDS, 20);
      List<Double> plainSpeeds = new ArrayList<>();
      List<Double> speeds = new ArrayList<>();
      List<Double> badSpeeds = new ArrayList<>();
      for (int turn = 0; turn < TURNS; turn++) {
        plainSpeeds.add(plain.speed(SECONDS / 2, 100));
        speeds.add(turn(governed, SECONDS, 100));
      }
      System.out.printf(
          "%s, 1%% bad: %s; %.0f bytes of ledger for each message%n",
          mode, compare(speeds, plainSpeeds, "plain JADE"), governed.ledgerBytesPerMessage());
      for (int turn = 0; turn < TURNS; turn++) {
        badSpeeds.add(turn(governed, SECONDS / 2, 5));
      }
      System.out.printf(
          "%s, 20%% bad: %s%n  %s%n",
          mode, compare(badSpeeds, speeds, "1% bad"), governed.findings());
    }
  }

  /**
   * The hub starts orders at ten times the rate that the bank has managed, however many are open.
   */
  private static void printOverload(Path folder, String mode) throws Exception {
    try (Governed governed = new Governed(folder, mode, false)) {
      turn(governed, 3 * SECONDS, 100);
      List<Double> speeds = new ArrayList<>();
      List<Double> overloaded = new ArrayList<>();
      for (int turn = 0; turn < TURNS; turn++) {
        speeds.add(turn(governed, SECONDS, 100));
        overloaded.add(governed.speed(SECONDS, 100, Integer.MAX_VALUE, 10 * speeds.get(turn) / 3));
        governed.awaitDeadlines();
      }
      System.out.printf(
          "%s, ten times the load: %s%n  %s%n",
          mode, compare(overloaded, speeds, "64 open orders"), governed.findings());
    }
  }

  private static void printSince(Path folder, String mode) throws Exception {
    try (Governed plain = new Governed(folder, mode, false);
        Governed wide = new Governed(Hub.NORMS_WITH_SINCE, folder, mode, false)) {
      List<Double> plainSpeeds = new ArrayList<>();
      List<Double> speeds = new ArrayList<>();
      for (Governed governed : List.of(plain, wide)) {
        governed.hub.namesLots = true;
        turn(governed, 2 * SECONDS, 100);
      }
      for (int turn = 0; turn < TURNS; turn++) {
        plainSpeeds.add(turn(plain, SECONDS, 100));
        speeds.add(turn(wide, SECONDS, 100));
      }
      System.out.printf(
          "%s, since across conversations: %s%n  %s%n",
          mode, compare(speeds, plainSpeeds, "a plain earlier"), wide.findings());
    }
  }

  private static void printHosts(Path folder, String mode) throws Exception {
    try (Governed one = new Governed(folder, mode, false);
        Governed three = new Governed(folder, mode, true)) {
      turn(one, 2 * SECONDS, 100);
      turn(three, 10 * SECONDS, 100);
      List<Double> speeds = new ArrayList<>();
      List<Double> spread = new ArrayList<>();
      for (int turn = 0; turn < TURNS; turn++) {
        speeds.add(turn(one, SECONDS, 100));
        spread.add(turn(three, 2 * SECONDS, 100));
      }
      System.out.printf(
          "%s, three hosts with four bankers: %s%n  %s%n",
          mode, compare(spread, speeds, "one host"), three.findings());
    }
  }

  private static double turn(Governed governed, double seconds, int badEvery)
      throws InterruptedException {
    double speed = governed.speed(seconds, badEvery);
    governed.awaitDeadlines();
    return speed;
  }

  private static String compare(List<Double> speeds, List<Double> others, String other) {
    List<Double> ratios =
        IntStream.range(0, TURNS).mapToObj(turn -> speeds.get(turn) / others.get(turn)).toList();
    return "%,.0f messages a second, or %.3f (%.3f to %.3f) of the %,.0f of %s"
        .formatted(
            Measured.median(speeds),
            Measured.median(ratios),
            Collections.min(ratios),
            Collections.max(ratios),
            Measured.median(others),
            other);
  }
}
