package org.scripwatch.bank.internal.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongFunction;
import org.scripwatch.bank.internal.outbox.ServiceCore;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.traffic.Traffic;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.bank.internal.storage.audit.ValidPrefix;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * One seed's story of the norm service: scripted agents trade in several containers, while these
 * and the bank meet faults.
 */
public final class ContainerScenario implements LongFunction<String> {
  private static final int ROUNDS = 8;
  private static final long SMALL_BOUND = 60_000;

  /** The faults that a story may have. Each has those before it too. */
  enum Weather {
    /** None at all. */
    CALM,
    /** Bankers fail, and containers pause. No finding may change. */
    LAGGING,
    /** Containers stop and die, and texts are erased. */
    STORMY,
    /** The community is restored from a backup. */
    RESTORED
  }

  record Plan(
      int bankers,
      int containers,
      MessageRules rules,
      Weather weather,
      boolean isCramped,
      boolean scatters) {
    static Plan of(long seed) {
      Random random = new Random(Hash.of("containers " + seed).asLong());
      return new Plan(
          random.nextInt(4) == 0 ? 4 : 1,
          1 + random.nextInt(3),
          new MessageRules(
              MessageRules.OnViolation.values()[random.nextInt(2)],
              3_600_000,
              random.nextBoolean() ? 64 : 4),
          Weather.values()[new int[] {0, 1, 1, 2, 2, 2, 3, 3}[random.nextInt(8)]],
          random.nextInt(3) == 0,
          seed % 32 == 20 || seed % 32 == 24);
    }
  }

  static boolean takes(long seed) {
    return seed % 4 == 0;
  }

  /** Gives a digest of all findings, or throws an error that names the seed. */
  @Override
  public String apply(long seed) {
    Plan plan = Plan.of(seed);
    try (Story story = new Story(seed, plan)) {
      return story.play();
    } catch (AssertionError | RuntimeException | IOException e) {
      throw new AssertionError("seed %d, %s: %s".formatted(seed, plan, e), e);
    }
  }

  private static final class Story implements AutoCloseable {
    private final Plan plan;
    private final Path folder = World.newFolder();
    private final List<Identity> nodes;
    private final Traders traders;
    private final TrafficRecord record;
    private final List<SimulatedContainer> containers = new ArrayList<>();
    private World world;
    private int restoredAfter;

    Story(long seed, Plan plan) {
      this.plan = plan;
      Settings settings =
          Settings.read(
              MessageRules.withDefaults(Scenario.empty()),
              Members.NAMES.size(),
              true,
              warning -> {});
      world =
          new World(
              seed,
              plan.bankers(),
              new BankerConfig(
                  Optional.of(World.TIME_OUT),
                  OnDisagreement.OUTVOTE,
                  seed % 8 == 0 ? 20 : 256,
                  Optional.of(World.PACE),
                  new RememberingVerifier()),
              new Founding.Charter(
                  "test",
                  settings,
                  Traders.normsOf(plan.scatters()),
                  OptionalLong.empty(),
                  Optional.of(plan.rules())),
              Founding.LATEST_FORMAT);
      nodes = List.of(world.secret.node(), world.secret.under(Hash.ZERO).node());
      traders = new Traders(world.random, world.network, plan.scatters());
      record = new TrafficRecord(traders);
      for (int i = 0; i < plan.containers(); i++) {
        Identity node = nodes.get(i % 2);
        SimulatedContainer container =
            new SimulatedContainer(
                "container-" + i,
                node,
                folder.resolve(node.name()),
                plan.isCramped() ? SMALL_BOUND : ServiceCore.MOST_BYTES,
                world,
                traders,
                record);
        containers.add(container);
        // The agents a and d are members too.
        List.of(List.of("a", "d", "r").get(i), "p" + i, "q" + i)
            .forEach(agent -> traders.settle(agent, container));
      }
    }

    String play() throws IOException {
      open();
      world.await("not welcomed", world.members::areWelcome);
      containers.forEach(SimulatedContainer::start);
      int restoreRound =
          plan.weather() == Weather.RESTORED ? 2 + world.random.nextInt(ROUNDS - 2) : -1;
      int backupRound = restoreRound - world.random.nextInt(3);
      for (int round = 0; round < ROUNDS; round++) {
        trade();
        if (round == backupRound) {
          backUp();
        }
        if (round == restoreRound) {
          restore();
        }
        strike();
        world.run(world.random.nextInt(world.random.nextBoolean() ? 200 : 3000));
      }
      Coverage coverage = settle();
      new TrafficOracle(
              traders,
              record,
              plan.rules().flags(),
              restoredAfter,
              plan.weather() == Weather.CALM && !plan.isCramped())
          .check(coverage);
      return Hash.of(world.network.now + " " + record.findings + coverage).toString();
    }

    private void open() {
      world.members.owners = member -> Optional.of(nodes.get(Members.NAMES.indexOf(member) / 3));
      world.onStep = () -> containers.forEach(SimulatedContainer::step);
      world.onNews =
          news -> {
            record.hear(news);
            containers.forEach(container -> container.hear(news));
          };
      world.start();
    }

    /** Now and then far more than the bank takes at once, or messages that fill a small bound. */
    private void trade() {
      Random random = world.random;
      int deals = random.nextInt(16) == 0 ? 40 : 1 + random.nextInt(3);
      for (int deal = 0; deal < deals; deal++) {
        traders.openDeal(plan.isCramped() && random.nextInt(3) == 0 ? random.nextInt(8000) : 0);
      }
      world.run(random.nextInt(400));
    }

    private void strike() {
      Random random = world.random;
      SimulatedContainer container = containers.get(random.nextInt(containers.size()));
      int kinds =
          switch (plan.weather()) {
            case CALM -> 1;
            case LAGGING -> 6;
            default -> 13;
          };
      switch (random.nextInt(kinds)) {
        case 1, 2, 3 -> FaultScenario.strike(world);
        case 4 -> container.pausedUntil = world.network.now + random.nextInt(8000);
        case 5 -> outage();
        case 6 -> container.kill();
        case 7 -> container.losePower();
        case 8 -> container.stop();
        case 9 -> world.decrees.plan(() -> world.decrees.eraseOneOf(record.told));
        case 10, 11 -> containers.forEach(SimulatedContainer::start);
        case 12 -> world.run(random.nextInt(4) == 0 ? 70_000 : 0);
        default -> {}
      }
    }

    /** The bank is down for longer than any deadline, and the agents go on. */
    private void outage() {
      world.machines.forEach(Machine::crash);
      for (int i = world.random.nextInt(6); i >= 0; i--) {
        trade();
        world.run(3000);
      }
      world.machines.forEach(Machine::start);
    }

    private void backUp() throws IOException {
      Files.createDirectories(folder.resolve("backup"));
      for (Path file : BankerFiles.allOf(world.folder, 0)) {
        if (Files.exists(file) && !file.toString().endsWith("-shm")) {
          Files.copy(file, folder.resolve("backup").resolve(file.getFileName()));
        }
      }
    }

    private void restore() {
      World old = world;
      old.machines.forEach(Machine::start);
      record.read(old, Collections.max(old.machines, Comparator.comparingLong(Machine::height)));
      record.told.clear();
      restoredAfter = traders.letters.size();
      world =
          new World(
              old,
              ValidPrefix.ofBest(
                  List.of(BankerFiles.ledgerFile(folder.resolve("backup"), 0)), old.founding));
      old.close();
      old.onNews = news -> {};
      containers.forEach(container -> container.follow(world));
      open();
    }

    /** Ends all faults, waits until everything is judged, and audits the ledgers. */
    private Coverage settle() {
      world.network.trouble = 0;
      world.network.cutOff.clear();
      world.machines.forEach(Machine::start);
      world.await(
          "containers do not stop",
          () -> containers.stream().noneMatch(SimulatedContainer::isStopping));
      containers.forEach(SimulatedContainer::start);
      world.await("decrees are not certified", world.decrees::isDone);
      world.await(
          "messages are unjudged or held",
          () -> containers.stream().allMatch(SimulatedContainer::isIdle));
      world.await(
          "deadlines are unchecked", () -> world.honest().stream().allMatch(Story::hasCheckedAll));
      world.await(
          "the service's memory is not released",
          () -> containers.stream().allMatch(one -> one.isDrained() && one.bytes() == 0));
      containers.forEach(SimulatedContainer::stop);
      world.await(
          "containers do not stop", () -> containers.stream().noneMatch(SimulatedContainer::isUp));
      world.run(world.decrees.erased.isEmpty() ? 0 : 4000);
      world.await("the ledgers differ", () -> world.isAtRest() && world.isScrubbed());
      if (!world.decrees.erased.isEmpty()) {
        world
            .honest()
            .forEach(
                machine ->
                    world.checks.holdsJustTheTextsThatAreNotErased(
                        machine,
                        record.told,
                        outcome -> "letter-" + record.letterOf(outcome).number + "."));
      }
      record.read(world, world.machines.get(0));
      List<AuditReport> reports =
          world.honest().stream().map(world.checks::audit).distinct().toList();
      world.checks.require(reports.size() == 1, "the audits differ", reports);
      return reports.get(0).standing().coverage();
    }

    private static boolean hasCheckedAll(Machine machine) {
      Traffic traffic = machine.banker().bank().traffic().orElseThrow();
      return traffic.isAtRest() && traffic.upcoming().deadlines() == 0;
    }

    @Override
    public void close() {
      containers.forEach(SimulatedContainer::kill);
      world.close();
      World.delete(folder);
    }
  }
}
