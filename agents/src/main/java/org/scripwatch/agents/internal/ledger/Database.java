package org.scripwatch.agents.internal.ledger;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A SQLite file that one banker writes. Nothing is durable until {@link #commit}. */
final class Database implements AutoCloseable {
  /** Makes a value of a row. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private boolean dirty;

  /** After a failed write the bank is ahead of the file, so nothing may follow it. */
  private @Nullable LedgerException failure;

  /** Opens or creates the file. An exclusive one is locked against all others until it closes. */
  Database(Path file, boolean exclusive) {
    this.file = file;
    SQLiteConfig config = new SQLiteConfig();
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setGetGeneratedKeys(false);
    config.setLockingMode(
        exclusive ? SQLiteConfig.LockingMode.EXCLUSIVE : SQLiteConfig.LockingMode.NORMAL);
    try {
      connection = Schema.connect(file, "", config);
    } catch (SQLException e) {
      throw new LedgerException("cannot open " + file, e);
    }
    try {
      Schema.column(connection, "PRAGMA journal_mode = WAL");
      // Every commit rewrites much the same pages of the index, which a longer log copies only
      // once.
      Schema.column(connection, "PRAGMA wal_autocheckpoint = 4000");
      connection.setAutoCommit(false);
    } catch (SQLException e) {
      close();
      throw new LedgerException("cannot open " + file, e);
    }
  }

  Path file() {
    return file;
  }

  void update(String sql, Object... values) {
    dirty = true;
    try {
      bind(sql, values).execute();
    } catch (SQLException e) {
      throw fail("cannot write ", e);
    }
  }

  <T> List<T> select(String sql, Row<T> reader, Object... values) {
    try (ResultSet rows = bind(sql, values).executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    } catch (SQLException e) {
      throw fail("cannot read ", e);
    } catch (IllegalArgumentException | NullPointerException e) {
      throw damaged("a row cannot be read: " + e.getMessage());
    }
  }

  long number(String sql) {
    return select(sql, row -> row.getLong(1)).get(0);
  }

  LedgerException damaged(String how) {
    failure = new LedgerException(file + " is damaged: " + how);
    return failure;
  }

  void commit() {
    requireSound();
    try {
      if (dirty) {
        connection.commit();
        dirty = false;
      }
    } catch (SQLException e) {
      throw fail("cannot write ", e);
    }
  }

  /** Drops what was not committed, and leaves one file that can be read from anywhere. */
  @Override
  public void close() {
    try (connection) {
      connection.rollback();
      connection.setAutoCommit(true);
      Schema.column(connection, "PRAGMA journal_mode = DELETE");
    } catch (SQLException inUseOrFull) {
      // The write-ahead log then stays beside the file, and the next reader takes it from there.
    }
  }

  private PreparedStatement bind(String sql, Object... values) throws SQLException {
    requireSound();
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      statement.setObject(
          i + 1, value instanceof Number || value instanceof byte[] ? value : value.toString());
    }
    return statement;
  }

  private LedgerException fail(String what, SQLException cause) {
    failure = new LedgerException(what + file, cause);
    return failure;
  }

  private void requireSound() {
    if (failure != null) {
      throw failure;
    }
  }
}
