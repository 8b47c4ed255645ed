package org.scripwatch.benchmarks;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.scripwatch.agents.NormService;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;

/**
 * What {@code NormService} costs an application with one banker: the delay of a message beside
 * plain JADE's, contract nets a second, and with the argument {@code memory} the heap over a
 * million messages and while broadcasts are held.
 */
public final class ServiceBenchmark {
  private static final int NETS = 3000;
  private static final int PINGS = 300;
  private static final String NORMS =
      """
      version: 2
      norms:
      - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
      - {id: real-offers, when: {message: {act: accept-proposal}}, require: {earlier: {act: propose, from: receiver}}}
      - {id: deliver, when: {message: {act: accept-proposal}}, expect: {act: inform, from: receiver, within: 5s}}
      """;

  /** An agent that hands its messages to another thread. */
  private static final class Listener extends Agent {
    final BlockingQueue<ACLMessage> heard = new LinkedBlockingQueue<>();

    @Override
    protected void setup() {
      addBehaviour(
          new CyclicBehaviour() {
            @Override
            public void action() {
              heard.add(blockingReceive());
            }
          });
    }

    void say(int act, String conversation, int price, List<Listener> receivers) {
      ACLMessage message = new ACLMessage(act);
      message.setConversationId(conversation);
      message.setContent("{\"price\": " + price + "}");
      receivers.forEach(receiver -> message.addReceiver(receiver.getAID()));
      send(message);
    }
  }

  private final Platform platform;
  private final Listener buyer;
  private final List<Listener> sellers;
  private int names;

  private ServiceBenchmark(Path folder, String mode, String settings) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve(mode + ".yaml"), "norms: n.yaml\non-violation: " + mode + settings);
    platform =
        Platform.start(
            mode.equals("plain")
                ? Map.of()
                : Map.of(
                    "services",
                    NormService.class.getName(),
                    "scripwatch_scenario",
                    scenario.toString()));
    buyer = agent();
    sellers = List.of(agent(), agent(), agent());
  }

  /** Takes about two minutes, or five for the memory. */
  public static void main(String[] arguments) throws Exception {
    OwnJvm.claim();
    Path folder = Files.createTempDirectory("benchmark");
    Files.writeString(folder.resolve("n.yaml"), NORMS);
    try {
      if (List.of(arguments).contains("memory")) {
        printMemoryOverTime(folder);
        new ServiceBenchmark(folder, "discard", "\nmonitoring: free-rider\ndrain: 1s")
            .printMemoryOfBroadcasts();
      } else {
        for (String mode : List.of("plain", "discard", "flag")) {
          new ServiceBenchmark(folder, mode, "").printSpeed(mode);
        }
      }
    } finally {
      Measured.delete(folder);
    }
    System.exit(0);
  }

  private void printSpeed(String mode) throws InterruptedException {
    for (int net = 0; net < NETS; net++) {
      contractNet("warm-" + net);
    }
    long start = System.nanoTime();
    int nets = 0;
    while (System.nanoTime() - start < 10e9 && nets < NETS) {
      contractNet("net-" + nets++);
    }
    double rate = nets / ((System.nanoTime() - start) / 1e9);
    // Under flag, the bank is still judging those.
    Thread.sleep(mode.equals("plain") ? 0 : 20_000);
    System.out.printf(
        "%s: a checked message takes %.2f ms and an unchecked one %.2f ms; %.1f contract nets a second%n",
        mode, medianMillis(ACLMessage.PROPOSE), medianMillis(ACLMessage.INFORM), rate);
    platform.close();
  }

  private double medianMillis(int act) throws InterruptedException {
    List<Double> millis = new ArrayList<>();
    for (int ping = 0; ping < PINGS; ping++) {
      Thread.sleep(30);
      long start = System.nanoTime();
      buyer.say(act, "ping-" + act + "-" + ping / 10, 9, sellers.subList(0, 1));
      sellers.get(0).heard.take();
      millis.add((System.nanoTime() - start) / 1e6);
    }
    return Measured.median(millis);
  }

  private void contractNet(String id) throws InterruptedException {
    buyer.say(ACLMessage.CFP, id, 0, sellers);
    for (Listener seller : sellers) {
      seller.heard.take();
      seller.say(ACLMessage.PROPOSE, id, 9, List.of(buyer));
    }
    for (int bid = 0; bid < sellers.size(); bid++) {
      buyer.heard.take();
    }
    buyer.say(ACLMessage.ACCEPT_PROPOSAL, id, 9, sellers.subList(0, 1));
    buyer.say(ACLMessage.REJECT_PROPOSAL, id, 9, sellers.subList(1, sellers.size()));
    for (Listener seller : sellers) {
      seller.heard.take();
    }
    sellers.get(0).say(ACLMessage.INFORM, id, 9, List.of(buyer));
    buyer.heard.take();
  }

  /** The heap rises and falls between snapshots, so a trend shows only in its range. */
  private static void printMemoryOverTime(Path folder) throws Exception {
    try (Governed governed = new Governed(folder, "flag", false)) {
      for (long mark = 200_000; mark <= 1_200_000; mark += 200_000) {
        DoubleSummaryStatistics heap = new DoubleSummaryStatistics();
        while (governed.hub.messages < mark) {
          governed.speed(2, 100);
          heap.accept(heapMegabytes());
        }
        System.out.printf(
            "up to %,d messages: %.0f to %.0f MB of heap%n", mark, heap.getMin(), heap.getMax());
      }
      System.out.println("  " + governed.findings());
    }
  }

  /** Nobody monitors, so every broadcast is held. */
  private void printMemoryOfBroadcasts() throws InterruptedException {
    List<Listener> crowd = Stream.generate(this::agent).limit(400).toList();
    buyer.say(ACLMessage.INFORM, "first", 9, sellers.subList(0, 1));
    sellers.get(0).heard.take();
    for (int receivers = 50; receivers <= crowd.size(); receivers *= 2) {
      double before = heapMegabytes();
      for (int broadcast = 0; broadcast < 100; broadcast++) {
        buyer.say(ACLMessage.PROPOSE, "held", 9, crowd.subList(0, receivers));
      }
      Thread.sleep(3000);
      System.out.printf(
          "a held broadcast to %d receivers: %.0f bytes for each%n",
          receivers, (heapMegabytes() - before) * 1e6 / 100 / receivers);
    }
  }

  private static double heapMegabytes() {
    // The serial collector leaves some garbage in place in three of four collections.
    long least = Long.MAX_VALUE;
    for (int collection = 0; collection < 4; collection++) {
      System.gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least / 1e6;
  }

  private Listener agent() {
    Listener agent = new Listener();
    platform.launch("agent-" + ++names, agent);
    return agent;
  }
}
