package org.scripwatch.bank.internal.storage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Block;

/** A banker's two files, open. */
public record BankerFiles(Ledger ledger, Journal journal) implements AutoCloseable {

  /** Where a seat's ledger lies in a community's folder. */
  public static Path ledgerFile(Path folder, int seat) {
    return folder.resolve(seat == 0 ? Ledger.FILE : "ledger-" + (seat + 1) + ".db");
  }

  /** Where its journal lies. */
  public static Path journalFile(Path folder, int seat) {
    return folder.resolve(seat == 0 ? "journal.db" : "journal-" + (seat + 1) + ".db");
  }

  /** Where it keeps its subscribers, once it or a colleague has had one. */
  public static Path subscriptionsFile(Path folder, int seat) {
    return folder.resolve(seat == 0 ? "subscriptions" : "subscriptions-" + (seat + 1));
  }

  /**
   * The index of the history, which is made from any of the ledgers, with what SQLite may keep
   * beside it.
   */
  public static List<Path> indexFiles(Path folder) {
    return Stream.of("", "-wal", "-shm", "-journal")
        .map(suffix -> folder.resolve("history.db" + suffix))
        .toList();
  }

  /** The format of the ledgers in a folder, where no banker runs; the latest if none tells. */
  public static int formatIn(Path folder) {
    return Copies.listIn(folder).stream()
        .map(Schema::versionOf)
        .filter(Schema::isKnown)
        .findFirst()
        .orElse(Founding.LATEST_FORMAT);
  }

  /** All the files of a seat, with what SQLite may keep beside them. */
  public static List<Path> allOf(Path folder, int seat) {
    Stream<Path> databases =
        Stream.of(ledgerFile(folder, seat), journalFile(folder, seat))
            .flatMap(
                file ->
                    Stream.of("", "-wal", "-shm", "-journal")
                        .map(suffix -> Path.of(file + suffix)));
    return Stream.concat(databases, Stream.of(subscriptionsFile(folder, seat))).toList();
  }

  /** Writes the files of a seat that has done nothing yet. */
  public static void create(Path folder, int seat, Founding founding) {
    Ledger.create(ledgerFile(folder, seat), founding).close();
    Journal.create(journalFile(folder, seat));
  }

  /** Opens a seat's files; the journal first, since its lock guards both. */
  public static BankerFiles open(Path folder, int seat) {
    Journal journal = Journal.open(journalFile(folder, seat));
    try {
      return new BankerFiles(Ledger.open(ledgerFile(folder, seat)), journal);
    } catch (RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  /**
   * Refuses a journal that is older than the ledger, and upgrades one of format 1.
   *
   * @param snapshot the block of the journal's snapshot, before which it keeps no record of signing
   * @param alone whether the bank has never had another banker, from whom blocks could have come
   */
  public void requireCurrentJournal(long snapshot, boolean alone) {
    long known = Math.max(snapshot, journal.lastSignedBlock());
    if (known < ledger.height() && (alone || !journal.isOfFormat1())) {
      throw new LedgerException(
          "%s is older than its ledger (block %s against %s), so this banker might sign twice; %s"
              .formatted(journal.database().file(), known, ledger.height(), StorageErrors.RESTORE));
    }
    if (journal.isOfFormat1()) {
      journal.upgrade();
      if (ledger.height() > 0) {
        noteStored(ledger.certificate(ledger.height()));
      }
    }
  }

  /** Adds a block that this banker may not have signed. The journal knows of every stored block. */
  public void append(Block block, Certificate certificate) {
    noteStored(certificate);
    ledger.append(block, certificate);
  }

  private void noteStored(Certificate certificate) {
    journal.recordSigning(
        certificate.block(), certificate.checkpoint().hash(ledger.founding().community()));
  }

  /** The journal first: after a crash between the two, it gives the ledger's last blocks again. */
  public void commit() {
    journal.commit();
    ledger.commit();
  }

  /** How many more bytes the disk must have free for {@link #rewrite}. */
  public long spaceLackingForRewrite() {
    return Math.max(
        journal.database().spaceLackingForVacuum(), ledger.database().spaceLackingForVacuum());
  }

  /** Commits, and writes both files anew, which leaves nothing that was deleted in their pages. */
  public void rewrite() {
    commit();
    journal.database().vacuum();
    ledger.database().vacuum();
  }

  /** Commits, and empties both write-ahead logs; false while another program reads the ledger. */
  public boolean emptyLogs() {
    commit();
    return journal.database().emptyLog() && ledger.database().emptyLog();
  }

  /** Deletes the index of the history, which holds texts too, and says whether it is gone. */
  public boolean deleteIndex() {
    return indexFiles(ledger.database().file().toAbsolutePath().resolveSibling("")).stream()
        .map(Path::toFile)
        .filter(file -> !file.delete() && file.exists())
        .toList()
        .isEmpty();
  }

  /** Drops what was not committed. */
  @Override
  public void close() {
    ledger.close();
    journal.close();
  }
}
