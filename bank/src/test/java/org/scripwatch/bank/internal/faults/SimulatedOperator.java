package org.scripwatch.bank.internal.faults;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.OutboxRows;

/** The operator, who asks for one decree after another until each is certified. */
final class SimulatedOperator {
  private static final long REPEAT_MILLIS = 400;

  /** The posts whose erasure it has asked for. */
  final Set<Long> erased = new TreeSet<>();

  private final World world;
  private final Deque<Supplier<Optional<Signed>>> plans = new ArrayDeque<>();
  private @Nullable Signed asked;
  private long number;
  private long due;

  SimulatedOperator(World world) {
    this.world = world;
  }

  /** Adds a decree, which is drawn up when its turn comes, and may then be dropped. */
  void plan(Supplier<Optional<Signed>> decree) {
    plans.add(decree);
  }

  boolean isDone() {
    return asked == null && plans.isEmpty();
  }

  void step() {
    if (world.network.now < due) {
      return;
    }
    due = world.network.now + REPEAT_MILLIS;
    world.checks.learnEpochs();
    if (asked != null && world.checks.seals.epochs().followFrom(asked)) {
      asked = null;
    }
    if (asked == null && !plans.isEmpty()) {
      asked = plans.remove().get().orElse(null);
    }
    Signed decree = asked;
    for (Machine machine : world.machines) {
      if (decree != null) {
        world.network.send(Network.MEMBERS, machine.seat, () -> machine.admit(decree));
      }
      if (machine.isUp() && machine.banker().health().reason().contains("hold every block")) {
        machine.scrap();
      }
    }
  }

  Optional<Signed> enact() {
    number++;
    String norms =
        world.orders.isPresent()
            ? Orders.norms("" + number)
            : "norms: [{id: no-spam, forbid: {terms: [spam, \"%d\"]}}]".formatted(number);
    return Optional.of(world.decree(new Command.Enact(number, norms)));
  }

  /** Erases a post whose outcome a member has heard. */
  Optional<Signed> erase() {
    return eraseOneOf(world.members.outcomes);
  }

  Optional<Signed> eraseOneOf(List<Notice.Decided> settled) {
    if (settled.isEmpty() || !world.founding.canErase()) {
      return Optional.empty();
    }
    Notice.Decided post = settled.get(world.random.nextInt(settled.size()));
    if (world.founding.inheritedPosts() > 0 && post.outbox() != null) {
      plans.addFirst(() -> eraseTwinOf(post.post()));
    }
    erased.add(post.post());
    return Optional.of(world.decree(new Command.Erase(++number, post.post())));
  }

  /** A restore may have recorded a message under two numbers. */
  private Optional<Signed> eraseTwinOf(long post) {
    long inherited = world.founding.inheritedPosts();
    Machine knower =
        world.machines.stream()
            .filter(machine -> machine.isUp() && machine.ledger().isErased(post))
            .findFirst()
            .orElse(null);
    if (knower == null) {
      plans.addFirst(() -> eraseTwinOf(post));
      return Optional.empty();
    }
    OutboxRows rows = knower.ledger().outboxes();
    return rows.twinsOf(post, inherited).stream()
        .findFirst()
        .map(
            twin -> {
              world.checks.require(
                  rows.twinsOf(twin, inherited).equals(List.of(post)),
                  "a twin is not found from its other side",
                  twin);
              return world.decree(new Command.Erase(++number, twin));
            });
  }

  /** Expels the last founder or a newcomer, whatever it has in flight. */
  Optional<Signed> expel() {
    return world.founding.format() == 1
        ? Optional.empty()
        : world
            .members
            .silence(world.random.nextInt(12))
            .map(name -> world.decree(new Command.ExpelMember(++number, name)));
  }

  /** A newcomer copies some of the settled ledger, and asks for its seat. */
  Optional<Signed> addSeat() {
    if (world.checks.seals.epochs().council().seats().size() == CommunitySpec.MOST_BANKERS) {
      return Optional.empty();
    }
    Machine teacher = world.machines.get(world.random.nextInt(world.machines.size()));
    Machine newcomer = world.newMachine();
    if (teacher.isUp()) {
      List<StoredBlock> settled = teacher.banker().settledBlocks(1);
      newcomer.banker().importBlocks(settled.subList(0, world.random.nextInt(settled.size() + 1)));
    }
    return Optional.of(world.application(newcomer.seat));
  }

  /** Removes any seat that leaves fewer than a third of the rest to the liars. */
  Optional<Signed> removeSeat() {
    Set<Integer> seats = world.checks.seals.epochs().council().seats().keySet();
    List<Integer> spare =
        seats.stream().filter(seat -> 3 * liarsBeside(seat, seats) < seats.size() - 1).toList();
    return spare.isEmpty()
        ? Optional.empty()
        : Optional.of(world.unseating(spare.get(world.random.nextInt(spare.size())), ++number));
  }

  private long liarsBeside(int seat, Set<Integer> seats) {
    return seats.stream()
        .filter(other -> other != seat && !world.machines.get(other).isHonest())
        .count();
  }
}
