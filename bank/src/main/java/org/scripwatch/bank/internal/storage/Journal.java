package org.scripwatch.bank.internal.storage;

import static java.util.Map.entry;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * A banker's working file: what it has promised, and is not certified yet. It holds the tail of the
 * Raft log, a snapshot, and the checkpoints that the banker has signed. It stays small, and one
 * process at a time can have it open.
 */
public final class Journal implements AutoCloseable {
  private static final List<String> TABLES =
      List.of(
          "CREATE TABLE log (place INTEGER PRIMARY KEY, entry BLOB NOT NULL) STRICT",
          "CREATE TABLE facts (name TEXT PRIMARY KEY, value BLOB NOT NULL) STRICT",
          "CREATE TABLE signed (block INTEGER PRIMARY KEY, hash BLOB NOT NULL) STRICT");

  /** "Scrj". */
  private static final Format FORMAT = new Format("journal", 0x5363726A, 2);

  private final Database database;

  Journal(Database database) {
    this.database = database;
  }

  /** Writes an empty journal, for a seat that has promised nothing yet. */
  public static void create(Path file) {
    try (Database database = new Database(file, true)) {
      FORMAT.create(database, FORMAT.latest(), TABLES);
      database.commit();
    }
  }

  /** Opens a journal. It is never made anew here: a banker without it might sign twice. */
  public static Journal open(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new LedgerException(
          file
              + " is missing, and without it this banker might sign twice; "
              + StorageErrors.RESTORE);
    }
    Database database = new Database(file, true);
    try {
      FORMAT.require(database);
      return new Journal(database);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Format 1 has the same tables, but no row for a block that was fetched from another banker. */
  boolean isOfFormat1() {
    return database.number("PRAGMA user_version") == 1;
  }

  /** Makes it a journal of the latest format, with the next commit. */
  void upgrade() {
    database.update("PRAGMA user_version = " + FORMAT.latest());
  }

  /** The last block that the banker has signed or stored since its last snapshot, or 0. */
  long lastSignedBlock() {
    return database.number("SELECT coalesce(max(block), 0) FROM signed");
  }

  Database database() {
    return database;
  }

  /** Records a checkpoint as signed; false if the banker has signed another for that block. */
  public boolean recordSigning(long block, Hash checkpoint) {
    List<Hash> earlier =
        database.select(
            "SELECT hash FROM signed WHERE block = ?", row -> Hash.wrap(row.getBytes(1)), block);
    if (earlier.isEmpty()) {
      database.update("INSERT INTO signed VALUES (?, ?)", block, checkpoint.bytes());
    }
    return earlier.stream().allMatch(checkpoint::equals);
  }

  /**
   * Forgets what was signed for blocks that are safe in the ledger, and so are never signed again.
   */
  public void forgetSignings(long throughBlock) {
    database.update("DELETE FROM signed WHERE block <= ?", throughBlock);
  }

  /** Keeps a value under a name, with a checksum. */
  public void put(String name, byte[] value) {
    database.update("REPLACE INTO facts VALUES (?, ?)", name, Checksummed.wrap(value));
  }

  /** Drops the value under a name. */
  public void remove(String name) {
    database.update("DELETE FROM facts WHERE name = ?", name);
  }

  /** The value under a name. */
  public Optional<byte[]> get(String name) {
    return database
        .select(
            "SELECT value FROM facts WHERE name = ?",
            row -> Checksummed.unwrap(row.getBytes(1)),
            name)
        .stream()
        .findFirst();
  }

  /** Adds an entry to the Raft log. */
  public void append(long index, byte[] entry) {
    database.update("REPLACE INTO log VALUES (?, ?)", index, Checksummed.wrap(entry));
  }

  /** The Raft log's entries after an index. */
  public List<byte[]> entriesAfter(long index) {
    return database.select(
        "SELECT entry FROM log WHERE place > ? ORDER BY place",
        row -> Checksummed.unwrap(row.getBytes(1)),
        index);
  }

  /** Removes the Raft log's entries from one index to another, both included. */
  public void truncate(long from, long to) {
    database.update("DELETE FROM log WHERE place BETWEEN ? AND ?", from, to);
  }

  /** Makes all that was written survive a crash. */
  public void commit() {
    database.commit();
  }

  /** Drops what was not committed. */
  @Override
  public void close() {
    database.close();
  }
}
