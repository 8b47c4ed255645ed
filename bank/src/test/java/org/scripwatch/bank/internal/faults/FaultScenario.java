package org.scripwatch.bank.internal.faults;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * One seed's story: liars take their seats, faults strike while members post, and the faults end.
 * With an odd seed the community is live, so members, norms and seats change meanwhile. A third of
 * the communities also hold conversations. Every fourth seed is a {@link ContainerScenario}
 * instead.
 */
public final class FaultScenario implements LongFunction<String> {
  private static final int[] BANKERS = {1, 4, 4, 4, 4, 4, 4, 7};
  private static final int[] LIVE_BANKERS = {1, 2, 3, 4, 4, 4, 4, 5};
  private static final int[] BLOCKS_PER_SNAPSHOT = {3, 5, 10, 256};
  private static final int ROUNDS = 12;

  /** Unless it is stormy, the liars are the only fault. */
  record Plan(
      int bankers,
      int blocksPerSnapshot,
      List<Lie> lies,
      boolean stormy,
      boolean live,
      int format,
      Optional<MessageRules> messages) {
    static Plan of(long seed) {
      Random random = new Random(Hash.of("ordeal " + seed).asLong());
      boolean live = seed % 2 != 0;
      int bankers = (live ? LIVE_BANKERS : BANKERS)[random.nextInt(BANKERS.length)];
      int blocksPerSnapshot = BLOCKS_PER_SNAPSHOT[random.nextInt(BLOCKS_PER_SNAPSHOT.length)];
      List<Lie> lies =
          Stream.generate(
                  () ->
                      random.nextInt(4) == 0
                          ? Lie.NONE
                          : Lie.values()[random.nextInt(Lie.values().length)])
              .limit((bankers - 1) / 3)
              .toList();
      boolean stormy = random.nextInt(5) > 0;
      int eighth = random.nextInt(8);
      int format = eighth == 0 ? 1 : eighth < 4 ? 2 : Founding.LATEST_FORMAT;
      MessageRules rules =
          new MessageRules(MessageRules.OnViolation.values()[random.nextInt(2)], 20_000);
      return new Plan(
          bankers,
          blocksPerSnapshot,
          lies,
          stormy,
          live,
          format,
          Optional.of(rules).filter(any -> format > 1 && seed % 3 == 0));
    }
  }

  /** Gives a digest of all that members were told, or throws an error that names the seed. */
  @Override
  public String apply(long seed) {
    if (ContainerScenario.takes(seed)) {
      return new ContainerScenario().apply(seed);
    }
    Plan plan = Plan.of(seed);
    try (World world =
        new World(
            seed,
            plan.bankers(),
            OnDisagreement.OUTVOTE,
            plan.blocksPerSnapshot(),
            OptionalLong.empty(),
            Optional.of(Scenario.empty()).filter(any -> plan.live()),
            plan.format(),
            plan.messages())) {
      play(world, plan);
      return Hash.of(world.network.now + " " + world.checks.notices).toString();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("seed %d, %s: %s".formatted(seed, plan, e), e);
    }
  }

  /** Runs a scenario, which may come from another class loader, and prints any failure at once. */
  static Optional<String> failureOf(LongFunction<?> scenario, long seed) {
    try {
      requireNonNull(scenario.apply(seed));
      return Optional.empty();
    } catch (AssertionError failure) {
      System.err.println(failure.getMessage());
      return Optional.of("" + failure.getMessage());
    }
  }

  private static void play(World world, Plan plan) {
    List<Lie> lies = plan.lies();
    for (int i = 0; i < lies.size(); i++) {
      // A leader's own reveal is in its batch, so a withholder starts as a non-leader.
      world.nonLeader(lies.get(i) == Lie.WITHHOLDS_REVEALS ? 3 + i : 2 * i).liar.lie = lies.get(i);
    }
    for (int round = 0; round < ROUNDS; round++) {
      if (round % 2 == 0) {
        world.members.submit(world.random.nextInt(plan.live() ? 12 : 4));
      }
      if (round % 3 == 1) {
        world.orders.ifPresent(Orders::open);
      }
      if (plan.live()) {
        change(world);
      }
      world.run(world.random.nextInt(200));
      if (plan.stormy()) {
        strike(world);
      }
      world.run(world.random.nextInt(world.random.nextBoolean() ? 200 : 3000));
    }
    world.machines.stream().filter(m -> m.liar.lie == Lie.DIES).forEach(Machine::crash);
    world.network.trouble = 0;
    world.network.cutOff.clear();
    world.machines.forEach(Machine::start);
    world.members.submit(0);
    world.orders.ifPresent(Orders::close);
    if (lies.stream().anyMatch(Lie::sabotagesRaft)) {
      world.runUntil(world.members::areServed, 20_000);
      world.honest().forEach(world.checks::audit);
      return;
    }
    if (plan.live() && plan.stormy()) {
      world.orders.ifPresent(orders -> interruptAnOrder(world, orders));
    }
    Long timeOuts = world.settle().incidents().get(Incident.TIME_OUTS);
    world.checks.require(
        plan.stormy() || Objects.equals(timeOuts, 0L), "a punctual member was timed out", lies);
  }

  /** The bank is down for longer than a seller has, from about the moment at which it ships. */
  private static void interruptAnOrder(World world, Orders orders) {
    world.await("posts are undecided", world.members::areServed);
    orders.open();
    world.run(world.random.nextInt(800));
    world.machines.forEach(Machine::crash);
    world.run(12_000 + world.random.nextInt(20_000));
    world.machines.forEach(Machine::start);
  }

  private static void change(World world) {
    SimulatedOperator decrees = world.decrees;
    switch (world.random.nextInt(14)) {
      case 0, 1 -> world.members.join();
      case 2 -> world.members.leave(world.random.nextInt(12));
      case 3 -> decrees.plan(decrees::enact);
      case 4, 5 -> decrees.plan(decrees::addSeat);
      case 6, 7 -> decrees.plan(decrees::removeSeat);
      case 8, 9 -> decrees.plan(decrees::erase);
      case 10, 11 -> decrees.plan(decrees::expel);
      default -> {}
    }
  }

  static void strike(World world) {
    Random random = world.random;
    Machine machine = world.machines.get(random.nextInt(world.machines.size()));
    switch (random.nextInt(11)) {
      case 0 -> machine.crash();
      case 1, 2 -> machine.crashAfter(random.nextInt(24));
      case 3 ->
          world.machines.stream()
              .filter(m -> m.isUp() && m.state() == State.LEADING)
              .forEach(Machine::crash);
      case 4 -> {
        world.machines.forEach(Machine::crash);
        world.machines.forEach(Machine::start);
      }
      case 5 ->
          world.machines.stream()
              .filter(m -> random.nextInt(3) == 0)
              .forEach(m -> world.network.cutOff.add(m.seat));
      case 8 -> machine.crashBetweenCommits();
      case 6, 7 -> world.network.trouble = 0.3 * random.nextDouble();
      default -> {
        world.network.cutOff.clear();
        world.machines.forEach(Machine::start);
      }
    }
  }
}
