package org.scripwatch.bank.internal.storage;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** A SQLite file that one owner writes. Nothing is durable until {@link #commit}. */
public final class Database implements AutoCloseable {
  /** Makes a value of a row. */
  public interface Row<T> {
    /** Reads the current row. */
    T read(ResultSet row) throws SQLException;
  }

  private static final int POLL_MILLIS = 100;
  private static final int PATIENCE_MILLIS = 3000;

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private boolean dirty;

  /** After a failed write the bank is ahead of the file, so nothing may follow it. */
  private @Nullable LedgerException failure;

  /**
   * Opens or creates the file. An exclusive one is locked against all others until it closes. Any
   * other is there to be read, so this waits for a program that is reading it.
   */
  public Database(Path file, boolean exclusive) {
    this.file = file;
    Optional<String> truncation = StorageErrors.truncation(file);
    if (truncation.isPresent()) {
      throw new LedgerException(StorageErrors.damaged(file, truncation.get()));
    }
    connection = connectWhenFree(file, exclusive);
  }

  /** Takes over a connection that is in a transaction. */
  private Database(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  /** Reads a file as it is at one moment, over a read-only connection, which it then owns. */
  static Database reading(Path file, Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    return new Database(file, connection);
  }

  /** A database without a name, which vanishes when it closes or its process ends. */
  public static Database temporary() {
    Path place = Path.of(System.getProperty("java.io.tmpdir"));
    try {
      SqliteLibrary.load();
      SQLiteConfig config = new SQLiteConfig();
      config.setGetGeneratedKeys(false);
      config.setOpenMode(SQLiteOpenMode.OPEN_URI);
      return reading(place, config.createConnection("jdbc:sqlite:file:"));
    } catch (SQLException e) {
      throw StorageErrors.explain("write to", place, e);
    }
  }

  private static Connection connectWhenFree(Path file, boolean exclusive) {
    for (long attempt = 1; ; attempt++) {
      try {
        return connect(file, exclusive);
      } catch (SQLException e) {
        if (exclusive || StorageErrors.code(e) != SQLiteErrorCode.SQLITE_BUSY || isToldToStop()) {
          throw StorageErrors.explain("open", file, e);
        }
      }
      if (attempt == 2) {
        Logger.getLogger("org.scripwatch")
            .warning(
                "another program is reading "
                    + file
                    + "; its banker waits, and goes on once that program lets go");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
  }

  /** The hooks that run at Ctrl-C wait for the bankers. */
  private static boolean isToldToStop() {
    try {
      // Only the refusal of this call tells that the JVM is ending.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return Thread.currentThread().isInterrupted();
    } catch (IllegalStateException ending) {
      return true;
    }
  }

  private static Connection connect(Path file, boolean exclusive) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setGetGeneratedKeys(false);
    config.setLockingMode(
        exclusive ? SQLiteConfig.LockingMode.EXCLUSIVE : SQLiteConfig.LockingMode.NORMAL);
    config.setBusyTimeout(exclusive ? PATIENCE_MILLIS : POLL_MILLIS);
    Connection connection = Schema.connect(file, "", config);
    try {
      Schema.column(connection, "PRAGMA journal_mode = WAL");
      // Every commit rewrites much the same pages of the index, which a longer log copies only
      // once.
      Schema.column(connection, "PRAGMA wal_autocheckpoint = 4000");
      Schema.column(connection, "PRAGMA busy_timeout = " + PATIENCE_MILLIS);
      connection.setAutoCommit(false);
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  Path file() {
    return file;
  }

  /** Runs a statement that changes it. Any value but a number or bytes counts as a text. */
  public void update(String sql, Object... values) {
    dirty = true;
    try {
      bind(sql, values).execute();
    } catch (SQLException e) {
      throw fail("write", e);
    }
  }

  /** The rows of a query. */
  public <T> List<T> select(String sql, Row<T> reader, Object... values) {
    try (ResultSet rows = bind(sql, values).executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    } catch (SQLException e) {
      throw fail("read", e);
    } catch (IllegalArgumentException | NullPointerException e) {
      throw damaged("a row cannot be read: " + e.getMessage());
    }
  }

  /** The one number that a query gives. */
  public long number(String sql) {
    return select(sql, row -> row.getLong(1)).get(0);
  }

  /** Whether it has failed, and so is of no further use. */
  public boolean hasFailed() {
    return failure != null;
  }

  /** Says that the file is damaged, after which it is of no further use. */
  public LedgerException damaged(String how) {
    failure = new LedgerException(StorageErrors.damaged(file, how));
    return failure;
  }

  /** Makes all that was written survive a crash. */
  public void commit() {
    requireSound();
    try {
      if (dirty) {
        connection.commit();
        dirty = false;
      }
    } catch (SQLException e) {
      throw fail("write", e);
    }
  }

  /** Drops what was not committed, unless it has failed. */
  public void rollBack() {
    try {
      if (dirty && failure == null) {
        connection.rollback();
        dirty = false;
      }
    } catch (SQLException e) {
      throw fail("write", e);
    }
  }

  /** Writes the file anew from its rows; only when all is committed. */
  void vacuum() {
    // SQLite builds its copy in the temporary folder, which may be small. That setting is the
    // process's.
    synchronized (Database.class) {
      String folder = file.toAbsolutePath().resolveSibling("").toString();
      outsideTransaction("PRAGMA temp_store_directory = '" + folder.replace("'", "''") + "'");
      try {
        outsideTransaction("VACUUM");
      } finally {
        if (failure == null) {
          outsideTransaction("PRAGMA temp_store_directory = ''");
        }
      }
    }
  }

  /**
   * How many more bytes its disk must have free for {@link #vacuum}, which writes a copy and a log.
   */
  long spaceLackingForVacuum() {
    long size = number("PRAGMA page_count") * number("PRAGMA page_size");
    return Math.max(0, 2 * size + size / 10 - file.toFile().getUsableSpace());
  }

  /** Moves the write-ahead log into the file and cuts it to nothing, unless a reader needs it. */
  boolean emptyLog() {
    outsideTransaction("PRAGMA busy_timeout = 0");
    boolean emptied = outsideTransaction("PRAGMA wal_checkpoint(TRUNCATE)").equals(List.of("0"));
    outsideTransaction("PRAGMA busy_timeout = " + PATIENCE_MILLIS);
    return emptied;
  }

  private List<String> outsideTransaction(String sql) {
    requireSound();
    try (Statement statement = connection.createStatement()) {
      connection.setAutoCommit(true);
      List<String> first = List.of();
      if (statement.execute(sql)) {
        try (ResultSet rows = statement.getResultSet()) {
          first = rows.next() ? List.of(rows.getString(1)) : first;
        }
      }
      connection.setAutoCommit(false);
      return first;
    } catch (SQLException e) {
      throw fail("rewrite", e);
    }
  }

  /** Drops what was not committed, and leaves one file that can be read from anywhere. */
  @Override
  public void close() {
    try (connection) {
      connection.rollback();
      connection.setAutoCommit(true);
      if (!connection.isReadOnly()) {
        Schema.column(connection, "PRAGMA journal_mode = DELETE");
      }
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

  private LedgerException fail(String verb, SQLException cause) {
    failure = StorageErrors.explain(verb, file, cause);
    return failure;
  }

  private void requireSound() {
    if (failure != null) {
      throw failure;
    }
  }
}
