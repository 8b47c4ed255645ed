package org.scripwatch.agents.internal.ledger;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.input.BadInputException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** The ledger's file format. */
final class Schema {
  private static final List<String> TABLES =
      List.of(
          "CREATE TABLE entries (position INTEGER PRIMARY KEY, line TEXT NOT NULL,"
              + " signature TEXT NOT NULL, hash TEXT NOT NULL) STRICT",
          "CREATE TABLE blocks (block INTEGER PRIMARY KEY, certificate TEXT NOT NULL) STRICT",
          "CREATE TABLE outcomes (post INTEGER PRIMARY KEY, poster TEXT NOT NULL,"
              + " sequence INTEGER NOT NULL, block INTEGER NOT NULL, notice TEXT NOT NULL,"
              + " path TEXT NOT NULL) STRICT",
          "CREATE INDEX outcomes_by_poster ON outcomes (poster, sequence)");

  /** "Scrp", by which SQLite's header marks the file as ours. */
  static final Format LEDGER = new Format("ledger", 0x53637270, 1, TABLES);

  private Schema() {}

  /** Connects through a URI, so that no character of the path can pass for an option. */
  static Connection connect(Path file, String options, SQLiteConfig config) throws SQLException {
    SqliteLibrary.load();
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    return config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString() + options);
  }

  /** Refuses a file that is no ledger, or one of a later release. */
  static void requireReadable(Connection connection, Path file) throws SQLException {
    String objection =
        LEDGER.objection(
            Long.parseLong(column(connection, "PRAGMA application_id").get(0)),
            Long.parseLong(column(connection, "PRAGMA user_version").get(0)));
    if (!objection.isEmpty()) {
      throw new BadInputException(file.toString(), objection);
    }
  }

  /** Whether the file has our tables and nothing else, such as a trigger or a view. */
  static boolean isUnaltered(Connection connection) throws SQLException {
    return column(connection, "SELECT sql FROM sqlite_schema ORDER BY rowid").equals(TABLES);
  }

  /** The first column of a query's rows. */
  static List<String> column(Connection connection, String query) throws SQLException {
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
