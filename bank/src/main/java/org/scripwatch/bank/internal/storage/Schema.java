package org.scripwatch.bank.internal.storage;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.input.BadInputException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** The ledger's file format. */
public final class Schema {
  private static final String ENTRIES =
      "CREATE TABLE entries (position INTEGER PRIMARY KEY, line TEXT NOT NULL,"
          + " signature TEXT NOT NULL, hash TEXT NOT NULL) STRICT";
  private static final String OUTCOMES =
      "CREATE TABLE outcomes (post INTEGER PRIMARY KEY, poster TEXT NOT NULL,"
          + " sequence INTEGER NOT NULL, block INTEGER NOT NULL, notice TEXT NOT NULL,"
          + " path TEXT NOT NULL) STRICT";
  private static final String BLOCKS =
      "CREATE TABLE blocks (block INTEGER PRIMARY KEY, certificate TEXT NOT NULL) STRICT";
  private static final String BY_POSTER =
      "CREATE INDEX outcomes_by_poster ON outcomes (poster, sequence)";
  private static final int VERSION_OFFSET = 60;

  /** "Scrp", by which SQLite's header marks the file as ours. */
  static final Format LEDGER = new Format("ledger", 0x53637270, Founding.LATEST_FORMAT);

  private Schema() {}

  /** What makes the tables of a version. Indices come last, where a vacuum would put them. */
  static List<String> tables(int version) {
    List<String> tables = new ArrayList<>(List.of(ENTRIES, BLOCKS, OUTCOMES));
    if (version > 2) {
      tables.add(EntryTimes.TABLE);
    }
    if (version > 1) {
      IndexRow.Table.in(version).stream().map(IndexRow.Table::definition).forEach(tables::add);
      tables.add("CREATE INDEX posts_by_key ON retry_keys (key)");
      tables.add("CREATE INDEX erasures_by_post ON erasures (post)");
      tables.add("CREATE INDEX breaches_by_block ON breaches (block)");
    }
    if (version > 2) {
      tables.add("CREATE INDEX undecided_by_block ON undecided (block)");
    }
    // An outbox's outcomes are found by their receipts.
    tables.add(BY_POSTER + (version > 2 ? " WHERE path <> ''" : ""));
    return tables;
  }

  static boolean isKnown(int version) {
    return version >= 1 && version <= LEDGER.latest();
  }

  /** The version in a file's header, or 0 if there is none. */
  static int versionOf(Path file) {
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.skipNBytes(VERSION_OFFSET);
      return in.readInt();
    } catch (IOException unreadable) {
      return 0;
    }
  }

  public static int versionOf(Connection connection) throws SQLException {
    return Integer.parseInt(column(connection, "PRAGMA user_version").get(0));
  }

  /** Connects through a URI, so that no character of the path can pass for an option. */
  static Connection connect(Path file, String options, SQLiteConfig config) throws SQLException {
    SqliteLibrary.load();
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    return config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString() + options);
  }

  /** Refuses a file that is no ledger, or one of a later release. */
  public static void requireReadable(Connection connection, Path file) throws SQLException {
    String objection =
        LEDGER.objection(
            Long.parseLong(column(connection, "PRAGMA application_id").get(0)),
            versionOf(connection));
    if (!objection.isEmpty()) {
      throw new BadInputException(file.toString(), objection);
    }
  }

  /** Whether the file has our tables and nothing else, such as a trigger or a view. */
  public static boolean isUnaltered(Connection connection) throws SQLException {
    return column(connection, "SELECT sql FROM sqlite_schema ORDER BY rowid")
        .equals(tables(versionOf(connection)));
  }

  /** The first column of a query's rows. */
  public static List<String> column(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
