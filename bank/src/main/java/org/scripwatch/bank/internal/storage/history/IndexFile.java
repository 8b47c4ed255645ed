package org.scripwatch.bank.internal.storage.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Database;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.StorageErrors;
import org.sqlite.SQLiteErrorCode;

/** The index's file and its tables. Whatever is wrong with that file, it is made anew. */
final class IndexFile {
  /**
   * A finding's id is its post's number, shifted by so many bits, plus its place among that post's
   * findings.
   */
  static final int FINDING_BITS = 24;

  /**
   * The times of so many bits' worth of posts in a row are summed up in one row of {@code spans}.
   */
  static final int SPAN_BITS = 10;

  /** "Scrh". */
  private static final int APPLICATION_ID = 0x53637268;

  private static final int VERSION = 1;
  private static final String WORDS = " USING fts5(tags, words, content='', columnsize=0)";
  private static final List<String> TABLES =
      List.of(
          "PRAGMA application_id = " + APPLICATION_ID,
          "PRAGMA user_version = " + VERSION,
          "CREATE TABLE progress (block INTEGER, log TEXT, erasure INTEGER, highest INTEGER, finest INTEGER)",
          "INSERT INTO progress VALUES (0, '', 0, 0, " + Counter.WIDTHS.get(0) + ")",
          "CREATE TABLE awaited (post INTEGER PRIMARY KEY)",
          "CREATE TABLE posts (id INTEGER PRIMARY KEY, conversation INTEGER, time INTEGER, line TEXT)",
          "CREATE TABLE findings (id INTEGER PRIMARY KEY, conversation INTEGER, time INTEGER, line TEXT)",
          "CREATE VIRTUAL TABLE posts_words" + WORDS,
          "CREATE VIRTUAL TABLE findings_words" + WORDS,
          "CREATE TABLE spans (kind TEXT, span INTEGER, earliest INTEGER, latest INTEGER, PRIMARY KEY (kind, span)) WITHOUT ROWID",
          "CREATE TABLE tallies (tally TEXT, subject TEXT, detail TEXT, count INTEGER, PRIMARY KEY (tally, subject, detail)) WITHOUT ROWID",
          "CREATE TABLE traffic (width INTEGER, start INTEGER, posts INTEGER, findings INTEGER, PRIMARY KEY (width, start)) WITHOUT ROWID");

  final Database database;

  /** Empty for a temporary one. */
  private final Optional<Path> file;

  private IndexFile(Database database, Optional<Path> file) {
    this.database = database;
    this.file = file;
  }

  /**
   * Opens or makes a folder's index. If another process has it, or the folder cannot be written,
   * this makes a temporary one.
   */
  static IndexFile in(Path folder) {
    List<Path> files = BankerFiles.indexFiles(folder);
    try {
      try {
        return open(files.get(0));
      } catch (LedgerException e) {
        if (e.getCause() instanceof SQLException cause
            && StorageErrors.code(cause) == SQLiteErrorCode.SQLITE_BUSY) {
          return temporary();
        }
      }
      delete(folder);
      return open(files.get(0));
    } catch (LedgerException | IOException unwritable) {
      return temporary();
    }
  }

  /** Whether somebody has deleted it. */
  boolean isGone() {
    return file.filter(own -> !Files.exists(own)).isPresent();
  }

  /** Closes it, and deletes it unless it is temporary. */
  void discard() {
    database.close();
    try {
      if (file.isPresent()) {
        delete(file.get().toAbsolutePath().resolveSibling(""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static IndexFile open(Path file) {
    Database database = new Database(file, true);
    try {
      if (database.number("SELECT count(*) FROM sqlite_schema") == 0) {
        create(database);
      } else if (database.number("PRAGMA application_id") != APPLICATION_ID
          || database.number("PRAGMA user_version") != VERSION
          || !database
              .select("PRAGMA quick_check(1)", row -> row.getString(1))
              .equals(List.of("ok"))) {
        throw database.damaged("it is no sound index of this release");
      }
      return new IndexFile(database, Optional.of(file));
    } catch (LedgerException e) {
      database.close();
      throw e;
    }
  }

  private static IndexFile temporary() {
    Database database = Database.temporary();
    create(database);
    return new IndexFile(database, Optional.empty());
  }

  private static void create(Database database) {
    TABLES.forEach(database::update);
    database.commit();
  }

  private static void delete(Path folder) throws IOException {
    for (Path file : BankerFiles.indexFiles(folder)) {
      Files.deleteIfExists(file);
    }
  }
}
