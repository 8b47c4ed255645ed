package org.scripwatch.bank.internal.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Roster;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.Supply;

/** What must hold at every step, whatever goes wrong. It sees every banker and every message. */
final class Checks {
  private record Post(String member, long sequence) {}

  private record Acknowledged(Post post, long block) {}

  /** Every notice that has left a banker, in order. */
  final List<Notice> notices = new ArrayList<>();

  /** What a member knows who has asked every banker for the proofs of its epochs. */
  final Seals seals;

  private final World world;
  private final Map<Long, Checkpoint> certified = new HashMap<>();
  private final Map<Integer, TreeMap<Long, Checkpoint>> signed = new HashMap<>();
  private final Map<Integer, Long> heights = new HashMap<>();
  private final Map<Post, Notice> outcomes = new HashMap<>();
  private final Map<Post, Long> numbers = new HashMap<>();
  private final List<Acknowledged> acknowledged = new ArrayList<>();

  Checks(World world, Founding founding) {
    this.world = world;
    seals = new Seals(founding);
  }

  void told(Machine teller, Notice notice, Seal seal) {
    learnEpochs();
    require(seals.holds(notice, seal), "told without a valid seal", notice);
    Certificate certificate = Certificate.parse(seal.text().substring(0, seal.text().indexOf('/')));
    certified(certificate.checkpoint());
    require(certificate.block() <= teller.height(), "told past the end of its ledger", notice);
    notices.add(notice);
    if (notice instanceof Notice.Recorded recorded) {
      Post post = new Post(recorded.member(), recorded.sequence());
      once(numbers, post, recorded.post(), "a post was recorded twice");
      acknowledged.add(new Acknowledged(post, certificate.block()));
    } else if (notice instanceof Notice.Decided decided) {
      Post post = new Post(decided.member(), decided.sequence());
      once(numbers, post, decided.post(), "a post was recorded twice");
      once(outcomes, post, decided.withoutExcerpt(), "a post was settled twice");
    } else if (notice instanceof Notice.Breached breach) {
      world.orders.ifPresent(orders -> orders.told(breach));
    }
  }

  void learnEpochs() {
    for (Machine machine : world.machines) {
      if (machine.isUp()
          && machine.banker().bank().council().epoch() > seals.epochs().council().epoch()) {
        machine.banker().epochProofs(seals.epochs().council().epoch()).forEach(seals::learn);
      }
    }
  }

  void endorsed(int seat, Checkpoint checkpoint) {
    once(signedBy(seat), checkpoint.block(), checkpoint, "an honest banker signed twice");
  }

  void revealed(Machine machine, Command.Reveal reveal) {
    machine
        .banker()
        .bank()
        .councilState()
        .beacon()
        .openDraw()
        .filter(open -> open.draw() == reveal.draw())
        .ifPresent(
            open ->
                require(
                    open.block() <= machine.height(),
                    "a share left before its draw was certified",
                    open));
  }

  /** After a crash, the files must hold all that the banker's earlier word rests on. */
  void reopened(int seat, BankerFiles bankerFiles) {
    long height = bankerFiles.ledger().height();
    require(height >= heights.getOrDefault(seat, 0L), "a ledger lost blocks", seat);
    for (long block : signedBy(seat).tailMap(height, false).keySet()) {
      require(
          !bankerFiles.journal().recordSigning(block, Hash.ZERO),
          "a signature left before the journal had recorded it",
          block);
    }
  }

  void afterTurn(Machine machine) {
    Health health = machine.banker().health();
    require(
        health.state() != State.STOPPED || machine.banker().isUnseated(),
        "an honest banker stopped",
        health);
    for (int seat : health.expelled()) {
      require(!world.machines.get(seat).isHonest(), "an honest banker was expelled", seat);
    }
    Bank bank = machine.banker().bank();
    long units = Arrays.stream(bank.rulebook().balances()).sum();
    Supply supply = bank.rulebook().supply();
    require(
        units == world.founding.settings().supply() - supply.withdrawn() + supply.rescaled(),
        "tokens were not conserved",
        units);
    for (long block = heights.getOrDefault(machine.seat, 0L) + 1;
        block <= health.height();
        block++) {
      certified(machine.ledger().certificate(block).checkpoint());
    }
    heights.put(machine.seat, health.height());
    for (Acknowledged one : acknowledged) {
      int member = bank.indexOf(one.post().member());
      require(
          health.height() < one.block()
              || (member == Rulebook.NOBODY
                  ? world.members.isLeaving(one.post().member())
                  : bank.lastSequence(member) >= one.post().sequence()),
          "an acknowledged post was lost",
          one);
    }
  }

  /** Every outcome that anybody was told must be in this ledger, which has caught up. */
  void holdsEveryOutcome(Machine survivor) {
    outcomes.forEach(
        (post, told) ->
            require(
                survivor.ledger().find(post.member(), post.sequence()).isPresent(),
                "a told outcome is in no surviving ledger",
                told));
  }

  /** Once all is settled, the expelled are gone, though they have kept trying to join. */
  void hasNoExpelledMember(Machine survivor) {
    for (Roster.Member member : survivor.banker().bank().roster().members().values()) {
      require(
          !world.members.expelledKeys().contains(member.key()),
          "an expelled member is still there",
          member);
    }
  }

  /** No file of a banker that has caught up may hold an erased text, and each holds all others. */
  void holdsJustTheTextsThatAreNotErased(Machine survivor) {
    holdsJustTheTextsThatAreNotErased(survivor, world.members.outcomes, world.members::textOf);
  }

  void holdsJustTheTextsThatAreNotErased(
      Machine survivor, List<Notice.Decided> settled, Function<Notice.Decided, String> textOf) {
    StringBuilder files = new StringBuilder();
    for (Path file : BankerFiles.allOf(world.folder, survivor.seat)) {
      try {
        files.append(Files.exists(file) ? Files.readString(file, ISO_8859_1) : "");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    for (Notice.Decided outcome : settled) {
      boolean erased = world.decrees.erased.contains(outcome.post());
      // In a long batch, the end of one of SQLite's pages may split a text.
      boolean isThere =
          files.indexOf(textOf.apply(outcome)) >= 0
              || (outcome.outbox() != null
                  && survivor
                      .ledger()
                      .outboxes()
                      .messageOf(outcome)
                      .text()
                      .startsWith(textOf.apply(outcome)));
      require(
          erased != isThere,
          erased ? "an erased text is still in a file" : "a text is gone without a decree",
          "seat " + survivor.seat + ", " + outcome);
    }
  }

  /** Audits a ledger, which must hold just the outcomes that were told of the posts in it. */
  AuditReport audit(Machine machine) {
    outcomes.forEach(
        (post, told) ->
            machine
                .ledger()
                .find(post.member(), post.sequence())
                .ifPresent(
                    kept ->
                        require(
                            kept.notice().withoutExcerpt().equals(told),
                            "an outcome changed",
                            post)));
    AuditReport report = Audit.of(BankerFiles.ledgerFile(world.folder, machine.seat));
    require(report.fault() == null, "an honest ledger fails its audit", report);
    return report;
  }

  private void certified(Checkpoint checkpoint) {
    once(certified, checkpoint.block(), checkpoint, "conflicting certificates");
  }

  private TreeMap<Long, Checkpoint> signedBy(int seat) {
    return signed.computeIfAbsent(seat, s -> new TreeMap<>());
  }

  private <K, V> void once(Map<K, V> seen, K key, V value, String breach) {
    require(seen.computeIfAbsent(key, k -> value).equals(value), breach, key);
  }

  void require(boolean holds, String breach, Object detail) {
    if (!holds) {
      throw new AssertionError(breach + " at " + world.network.now + " ms: " + detail);
    }
  }
}
