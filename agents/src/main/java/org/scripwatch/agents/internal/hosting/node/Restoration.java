package org.scripwatch.agents.internal.hosting.node;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.storage.Copies;
import org.scripwatch.bank.internal.storage.OutboxFiles;
import org.scripwatch.bank.internal.storage.SqliteLibrary;
import org.scripwatch.bank.internal.storage.audit.Successor;
import org.scripwatch.bank.internal.storage.audit.ValidPrefix;
import org.scripwatch.input.BadInputException;

/**
 * A node's new folder, made from a backup or from what is left of its old one. On the operator's
 * node that founds a <em>successor</em>: another community, in which nothing that the old bankers
 * signed counts, so that no lost journal can lead to a conflicting block.
 *
 * @param before the bank that the successor goes on from; null on any other node
 * @param lacks what did not come along, in sentences
 */
public record Restoration(NodeFolder nodeFolder, @Nullable Bank before, List<String> lacks) {

  /**
   * Writes the new folder, whose lock the caller holds.
   *
   * @param furtherLedgers other nodes' ledgers, which may go further than the source's
   */
  public static Restoration of(Path source, List<Path> furtherLedgers, Path folder)
      throws IOException {
    if (NodeFolder.exists(folder)) {
      throw new BadInputException(
          folder.toString(), "a node lives here; name a new folder with --dir");
    } else if (Files.isDirectory(source)) {
      if (!NodeFolder.exists(source)) {
        throw new BadInputException(
            source.toString(), "this is no node's folder: it has no " + NodeFolder.FILE);
      }
      Restoration restored = from(NodeFolder.open(source), furtherLedgers, folder, "");
      OutboxFiles.copy(source, folder);
      return restored;
    } else if (!Files.isRegularFile(source)) {
      throw new BadInputException(source.toString(), "no such backup or folder");
    }
    try (WorkFolder work = WorkFolder.in(folder)) {
      String time = Backup.unpack(source, work.path());
      return from(NodeFolder.open(work.path()), furtherLedgers, folder, ", as of " + time);
    }
  }

  private static Restoration from(
      NodeFolder old, List<Path> furtherLedgers, Path folder, String when) throws IOException {
    if (!old.isOperator()) {
      List<String> lacks =
          old.seats().stream()
              .map(
                  seat ->
                      "The seat of "
                          + BankerIdentity.nameOf(seat)
                          + ". Have the operator unseat it, and invite a banker anew.")
              .toList();
      return new Restoration(
          new NodeFolder(folder, old.rowsFor(old.founding()), old.secret(), folder).create(),
          null,
          lacks);
    }
    SqliteLibrary.load();
    List<Path> ledgers = new ArrayList<>(Copies.listIn(old.folder()));
    ledgers.addAll(furtherLedgers);
    ValidPrefix prefix = ValidPrefix.ofBest(ledgers, old.founding());
    if (prefix.file() == null) {
      throw new BadInputException(
          "there is no sound ledger to go on from"
              + (prefix.faults().isEmpty() ? "" : " (" + Backup.describe(prefix.faults()) + ")")
              + "; give another banker's with --ledger FILE");
    }
    Bank bank = prefix.bank();
    Predicate<Integer> local = old.seats()::contains;
    int bankers = (int) Math.max(1, bank.council().seats().keySet().stream().filter(local).count());
    if (bank.council().seats().keySet().stream().noneMatch(local) && furtherLedgers.isEmpty()) {
      throw new BadInputException(
          "this node's bankers were unseated, so its ledgers end at block %s; give a later banker's with --ledger FILE"
              .formatted(bank.last().block()));
    }
    Hash nonce = Hash.of(Secret.random().text());
    List<Identity> seats =
        IntStream.range(0, bankers)
            .mapToObj(seat -> BankerIdentity.keysOf(old.secret(), Optional.of(nonce), seat))
            .toList();
    Identity operator = old.secret().operator();
    Successor successor = Successor.of(prefix, nonce, seats, operator);
    RowFile rows = old.rowsFor(successor.founding());
    IntStream.range(0, bankers)
        .forEach(seat -> rows.put(NodeFolder.SEAT, Integer.toString(seat), ""));
    rows.put(NodeFolder.FACT, "last " + Pass.Kind.BANKER, Integer.toString(bankers - 1));
    NodeFolder nodeFolder = new NodeFolder(folder, rows, old.secret(), folder);
    nodeFolder.create(() -> successor.writeFirstBlocks(folder, seats, operator));
    for (String member : nodeFolder.passes().membersWithoutPass()) {
      nodeFolder
          .passes()
          .grant(
              NodeFolder.MEMBER,
              member,
              nodeFolder.passes().mint(Pass.Kind.MEMBER, 1).get(0).text());
    }
    return new Restoration(nodeFolder, bank, lacks(prefix, local, when, successor.bequest()));
  }

  private static List<String> lacks(
      ValidPrefix prefix, Predicate<Integer> local, String when, Bequest open) {
    Bank bank = prefix.bank();
    List<String> lacks = new ArrayList<>();
    lacks.add(
        "All that happened after block %s%s. Later posts' numbers will be used again."
            .formatted(bank.last().block(), when));
    if (!prefix.faults().isEmpty()) {
      lacks.add(
          (prefix.isPartial()
                  ? "The rest of a damaged ledger ("
                  : "Whatever more the unusable ledgers held (")
              + Backup.describe(prefix.faults())
              + ").");
    }
    List<Long> unsettled = bank.rulebook().membership().postsInFlight();
    if (!unsettled.isEmpty()) {
      lacks.add(
          "The posts that were not settled, which have to be posted again: "
              + unsettled.stream().map(String::valueOf).collect(joining(", "))
              + ".");
    }
    if (bank.traffic().filter(traffic -> !traffic.oldestUnsettled().isEmpty()).isPresent()) {
      lacks.add(
          "The messages of containers that were not settled. A container that still has them in its folder submits them again.");
    }
    List<String> others =
        bank.council().seats().keySet().stream()
            .filter(local.negate())
            .map(bank.council()::nameOf)
            .toList();
    if (!others.isEmpty()) {
      lacks.add(
          "The seats of " + String.join(", ", others) + " on other nodes. Invite bankers anew.");
    }
    if (open.obligations() > 0) {
      lacks.add(
          "Any later answers to the %s open obligation(s) that came along. Send them again, or those count as breached."
              .formatted(open.obligations()));
    }
    if (open.dropped() > 0) {
      lacks.add(
          "%s open obligation(s) that a missing message may have met, or whose norm has since been changed."
              .formatted(open.dropped()));
    }
    lacks.add(
        open.texts() == 0
            ? "The earlier posts' texts, which stay in the old ledger alone, and unused invitations."
            : "Unused invitations, and the earlier posts' texts. Only the %s message(s) that a norm can still look back at came along with theirs, so erase any of those in both ledgers."
                .formatted(open.texts()));
    return lacks;
  }
}
