package org.scripwatch.bank.internal.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.outbox.ServiceCore;
import org.scripwatch.bank.internal.outbox.Stamp;
import org.scripwatch.bank.internal.outbox.Ticket;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.OutboxFiles;

/**
 * A container with a real service core on real files. It can pause, stop, be killed and lose its
 * power.
 */
final class SimulatedContainer {
  private static final long EPOCH_MILLIS = 1_800_000_000_000L;
  private static final long DRAIN_MILLIS = 30_000;

  private record Arrival(long due, SimulatedCopy copy, String stamp) {}

  final Traders traders;
  final Identity node;
  final Path folder;

  /** The copies that its service has taken, and has not handed on. */
  final Set<SimulatedCopy> held = new HashSet<>();

  /** Whether it has ever ended with something left to do. */
  boolean hasDied;

  long pausedUntil;

  private final String name;
  private final long skewMillis;
  private final long mostBytes;
  private final TrafficRecord record;
  private final Deque<Arrival> inbox = new ArrayDeque<>();
  private final List<Letter> planned = new ArrayList<>();
  private final List<Letter> sent = new ArrayList<>();
  private final List<OutboxNews> news = new ArrayList<>();
  private World world;
  private @Nullable OutboxFiles files;
  private @Nullable ServiceCore core;
  private long drainsUntil;

  /** What it has read back from its files, at its start or after a restore. */
  private long reloadedBytes;

  private long backlogSince;

  SimulatedContainer(
      String name,
      Identity node,
      Path folder,
      long mostBytes,
      World world,
      Traders traders,
      TrafficRecord record) {
    this.name = name;
    this.node = node;
    this.folder = folder;
    this.mostBytes = mostBytes;
    this.world = world;
    this.traders = traders;
    this.record = record;
    skewMillis = world.random.nextBoolean() ? 0 : world.random.nextInt(2000);
  }

  long clock() {
    return EPOCH_MILLIS + skewMillis + world.network.now;
  }

  boolean isUp() {
    return core != null;
  }

  boolean isStopping() {
    return isUp() && drainsUntil > 0;
  }

  /** Whether it has nothing left to send, deliver or hear of. */
  boolean isIdle() {
    return isUp()
        && inbox.isEmpty()
        && planned.isEmpty()
        && core.health().backlog() == 0
        && held.isEmpty();
  }

  boolean isDrained() {
    return core.isDrained();
  }

  long bytes() {
    return core.bytes();
  }

  void start() {
    if (!isUp()) {
      files = OutboxFiles.openFree(folder);
      boolean flags = world.founding.charter().messages().orElseThrow().flags();
      core =
          new ServiceCore(
              new ServiceCore.Config(
                  id(), name, flags, mostBytes, Hash.of("secret " + world.random.nextLong())),
              files,
              world.checks.seals,
              warning -> {},
              clock());
      drainsUntil = 0;
      reloadedBytes = core.bytes();
      backlogSince = world.network.now;
    }
  }

  /** Its agents end, and its service drains. */
  void stop() {
    if (isUp() && !isStopping()) {
      planned.removeIf(letter -> letter.triedAt < 0);
      core.stop(clock());
      drainsUntil = world.network.now + DRAIN_MILLIS;
    }
  }

  void kill() {
    if (isUp()) {
      hasDied |= !isStopping() || !core.isDrained();
      held.forEach(SimulatedCopy::die);
      inbox.forEach(arrival -> arrival.copy().die());
      List.of(held, inbox, planned, news).forEach(Collection::clear);
      files.close();
      core = null;
    }
  }

  /** The end of its last file never reaches the disk. */
  void losePower() {
    if (!isUp()) {
      return;
    }
    Path outbox = folder.resolve("outbox-" + files.slot());
    kill();
    sent.forEach(letter -> letter.metPowerCut |= !record.isSettled(letter));
    try (Stream<Path> all = Files.list(outbox)) {
      Path last =
          all.filter(file -> file.toString().endsWith(".entries"))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      byte[] bytes = Files.readAllBytes(last);
      Files.write(last, Arrays.copyOf(bytes, (int) (bytes.length * world.random.nextDouble())));
      Files.writeString(outbox.resolve("state"), "an earlier start of the machine");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The community was restored. */
  void follow(World successor) {
    world = successor;
    if (isUp()) {
      core.follow(successor.checks.seals, clock());
      reloadedBytes = core.bytes();
    }
  }

  void plan(Letter letter) {
    if (isUp() && !isStopping()) {
      planned.add(letter);
    }
  }

  /** JADE keeps the order between two containers, and loses only what is for a dead one. */
  void accept(SimulatedCopy copy, String stamp, boolean isLocal) {
    if (isUp()) {
      inbox.add(
          new Arrival(world.network.now + (isLocal ? 0 : world.random.nextInt(30)), copy, stamp));
    } else {
      copy.die();
    }
  }

  void hear(OutboxNews more) {
    if (isUp() && more.receipt().outbox().equals(id())) {
      news.add(more);
    }
  }

  void step() {
    long now = world.network.now;
    if (!isUp() || now < pausedUntil) {
      backlogSince = now;
      return;
    }
    news.forEach(one -> core.hear(one, clock()));
    backlogSince = news.isEmpty() && core.health().backlog() > 0 ? backlogSince : now;
    news.clear();
    while (!inbox.isEmpty() && inbox.element().due() <= now) {
      arrive(inbox.remove());
    }
    sendWhatIsDue();
    ServiceCore.Turn turn;
    do {
      turn = core.turn(clock());
      turn.batches().forEach(this::submit);
      turn.releases().forEach(Runnable::run);
    } while (!turn.releases().isEmpty());
    traders.require(
        core.bytes() <= Math.max(mostBytes, reloadedBytes) + 30_000,
        "the bound does not hold",
        core.bytes());
    traders.require(
        isStopping() || now - backlogSince < 12_000 || core.health().isBehind(),
        "a backlog is hidden",
        core.health());
    if (isStopping() && ((core.isDrained() && inbox.isEmpty()) || now >= drainsUntil)) {
      core.endDrain(Long.MAX_VALUE);
      kill();
    }
  }

  private OutboxId id() {
    return new OutboxId(node.name(), files.slot());
  }

  private void arrive(Arrival arrival) {
    SimulatedCopy copy = arrival.copy();
    boolean passes =
        copy.letter().isGoverned() || copy.isSubstitute()
            ? core.arrive(copy, Stamp.parse(arrival.stamp()).orElse(null), clock())
            : core.passes(copy, true, clock());
    if (passes) {
      copy.post();
    } else if (!copy.isSubstitute() && !copy.fate().hasEnded()) {
      held.add(copy);
    }
  }

  /** An agent that has to wait with one letter sends none of its later ones. */
  private void sendWhatIsDue() {
    Set<String> waiting = new HashSet<>();
    for (Iterator<Letter> all = planned.iterator(); all.hasNext() && !isStopping(); ) {
      Letter letter = all.next();
      if (letter.due <= world.network.now) {
        letter.triedAt = letter.triedAt < 0 ? clock() : letter.triedAt;
        if (waiting.contains(letter.sender) || mustWait(letter)) {
          waiting.add(letter.sender);
        } else {
          all.remove();
          send(letter);
        }
      }
    }
  }

  private boolean mustWait(Letter letter) {
    return (letter.isGoverned()
            || core.holdsBack(new SimulatedCopy(this, letter, letter.receivers().get(0), false)))
        && core.mustWait(letter.sender, letter.act.equals("cfp"), letter.triedAt, clock());
  }

  private void send(Letter letter) {
    traders.sent(letter);
    sent.add(letter);
    List<String> receivers = letter.receivers();
    Ticket ticket =
        letter.isGoverned()
            ? core.record(letter.draft(receivers, receivers.size() > 1, core.salt()), clock())
            : null;
    for (String receiver : receivers) {
      SimulatedCopy copy = new SimulatedCopy(this, letter, receiver, false);
      held.add(copy);
      if (ticket != null) {
        core.send(copy, ticket).ifPresent(copy::send);
      } else if (core.passes(copy, false, clock())) {
        copy.send(null);
      }
    }
  }

  private void submit(OutboxBatch batch) {
    record.submitted(batch);
    Signed signed = node.sign(world.founding.community(), batch);
    for (Machine machine : world.machines) {
      world.network.send(Network.MEMBERS, machine.seat, () -> machine.admit(signed));
    }
  }
}
