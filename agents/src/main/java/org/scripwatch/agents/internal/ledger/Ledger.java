package org.scripwatch.agents.internal.ledger;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.bank.Entry;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.Seals;
import org.scripwatch.agents.internal.protocol.Line;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;
import org.sqlite.SQLiteConfig;

/** A banker's SQLite file, for appending. Nothing is durable until {@link #commit}. */
public final class Ledger implements AutoCloseable {
  /** The file's name in a community's folder. */
  public static final String FILE = "ledger.db";

  /** A settled post's notice, as it was first sent. */
  public record Settled(Notice.Decided notice, Seal seal) {}

  private final Path file;
  private final Connection connection;
  private final PreparedStatement addEntry;
  private final PreparedStatement addBlock;
  private final PreparedStatement addOutcome;
  private final PreparedStatement findOutcome;

  /** After a failed write the bank is ahead of the file, so no later write may follow it. */
  private @Nullable LedgerException failure;

  private Ledger(Path file, Connection connection) throws SQLException {
    this.file = file;
    this.connection = connection;
    addEntry = connection.prepareStatement("INSERT INTO entries VALUES (?, ?, ?, ?)");
    addBlock = connection.prepareStatement("INSERT INTO blocks VALUES (?, ?)");
    addOutcome = connection.prepareStatement("INSERT INTO outcomes VALUES (?, ?, ?, ?, ?, ?)");
    findOutcome =
        connection.prepareStatement(
            "SELECT notice, certificate, path FROM outcomes JOIN blocks USING (block)"
                + " WHERE poster = ? AND sequence = ?");
  }

  /** Starts a new ledger with its founding record. A file with any content is left alone. */
  public static Ledger create(Path file, Founding founding) {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setGetGeneratedKeys(false);
    try {
      // An empty file is how a run claims its folder.
      if (Files.exists(file) && Files.size(file) > 0) {
        throw new FileAlreadyExistsException(file.toString());
      }
      return found(file, Schema.connect(file, "", config), founding);
    } catch (FileAlreadyExistsException e) {
      throw new LedgerException("a ledger is never overwritten", e);
    } catch (IOException | SQLException e) {
      throw new LedgerException("cannot create " + file, e);
    }
  }

  private static Ledger found(Path file, Connection connection, Founding founding)
      throws SQLException {
    try {
      connection.setAutoCommit(false);
      Schema.create(connection);
      Ledger ledger = new Ledger(file, connection);
      bind(ledger.addEntry, 0, founding.line(), "", founding.community()).executeUpdate();
      connection.commit();
      return ledger;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** Adds a block with its certificate. */
  public void append(Block block, Certificate certificate) {
    requireSound();
    try {
      for (Entry e : block.entries()) {
        bind(addEntry, e.position(), e.command().line(), e.command().signature(), e.hash())
            .executeUpdate();
      }
      for (OutcomeRow r : OutcomeRow.of(block)) {
        bind(addOutcome, r.post(), r.poster(), r.sequence(), r.block(), r.notice(), r.path())
            .executeUpdate();
      }
      bind(addBlock, block.checkpoint().block(), certificate.text()).executeUpdate();
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  /** Makes all that was appended survive a crash. */
  public void commit() {
    requireSound();
    try {
      connection.commit();
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  /** How a member's post ended, if it has. */
  public Optional<Settled> find(String poster, long sequence) {
    requireSound();
    try (ResultSet row = bind(findOutcome, Line.of(poster), sequence).executeQuery()) {
      return row.next()
          ? Optional.of(
              new Settled(
                  Notice.Decided.parse(row.getString(1)),
                  Seals.of(row.getString(2), row.getString(3))))
          : Optional.empty();
    } catch (SQLException e) {
      throw new LedgerException("cannot read " + file, e);
    }
  }

  /** How the post with this number ended, if it has. */
  public Optional<Notice.Decided> outcomeOf(long post) {
    requireSound();
    try {
      return Schema.column(connection, "SELECT notice FROM outcomes WHERE post = " + post).stream()
          .map(Notice.Decided::parse)
          .findFirst();
    } catch (SQLException e) {
      throw new LedgerException("cannot read " + file, e);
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

  private LedgerException fail(SQLException cause) {
    failure = new LedgerException("cannot write " + file, cause);
    return failure;
  }

  private void requireSound() {
    if (failure != null) {
      throw failure;
    }
  }

  private static PreparedStatement bind(PreparedStatement statement, Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i] instanceof Number ? values[i] : values[i].toString());
    }
    return statement;
  }
}
