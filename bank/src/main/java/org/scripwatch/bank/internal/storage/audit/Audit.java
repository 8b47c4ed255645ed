package org.scripwatch.bank.internal.storage.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Succession;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.ReadOnlyLedger;
import org.scripwatch.bank.internal.storage.Schema;
import org.scripwatch.bank.internal.storage.StorageErrors;
import org.scripwatch.input.BadInputException;
import org.sqlite.SQLiteErrorCode;

/** Replays a ledger from its founding record, and holds all else in the file to the result. */
public final class Audit {
  /** Is shown each block that has proved right, in order. */
  interface Reader {
    void read(Founding founding, Block block, Certificate certificate);
  }

  private final Connection connection;
  private final ResultSet entries;
  private final DerivedRows derived;
  private final Reader reader;
  private final SortedSet<Long> erased = new TreeSet<>();
  private final Replay replay;
  private final Bank bank;
  private final Approvals approvals;
  private Hash log;
  private long posts;

  private Audit(Connection connection, Reader reader) throws SQLException, FaultException {
    this.connection = connection;
    entries = query("SELECT position, line, signature, hash FROM entries ORDER BY position");
    this.reader = reader;
    Founding founding = readFounding();
    if (founding.format() != Schema.versionOf(connection)) {
      throw new FaultException(0, "the file's format is not that of its founding record");
    }
    derived = new DerivedRows(connection, founding);
    replay = new Replay(founding);
    bank = replay.bank();
    approvals = new Approvals(bank.epochs());
    log = founding.community();
  }

  /** Audits a ledger without changing it. A file that is no ledger is bad input. */
  public static AuditReport of(Path file) {
    return of(file, (founding, block, certificate) -> {});
  }

  static AuditReport of(Path file, Reader reader) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file.toString(), "no such ledger");
    }
    Optional<String> truncation = StorageErrors.truncation(file);
    if (truncation.isPresent()) {
      return unreadable(damaged(0, truncation.get()));
    }
    try (ReadOnlyLedger reading = ReadOnlyLedger.of(file);
        Connection connection = reading.connect()) {
      // One transaction, so that a ledger which is still growing is seen at one moment.
      connection.setAutoCommit(false);
      Schema.requireReadable(connection, file);
      if (!Schema.isUnaltered(connection)) {
        throw new FaultException(0, "the tables were altered");
      }
      return new Audit(connection, reader).run(file);
    } catch (FaultException broken) {
      return unreadable(broken);
    } catch (LedgerException noLibrary) {
      // Which says nothing against the ledger.
      throw new BadInputException("" + noLibrary.getMessage());
    } catch (IOException e) {
      throw new BadInputException(file.toString(), "cannot be read (" + e + ")");
    } catch (SQLException e) {
      return switch (StorageErrors.code(e)) {
        case SQLITE_NOTADB ->
            throw new BadInputException(
                file.toString(), "this is not a Scripwatch ledger; " + StorageErrors.RESTORE);
        case SQLITE_BUSY ->
            throw new BadInputException(
                file.toString(), "it is locked by another program; close that, and try again");
        case SQLITE_CORRUPT -> unreadable(damaged(0, StorageErrors.damage(file, e)));
        case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_IOERR, SQLITE_FULL, SQLITE_NOMEM ->
            throw new BadInputException(file.toString(), "cannot be read: " + e.getMessage());
        default -> unreadable(damaged(0, "" + e.getMessage()));
      };
    }
  }

  private AuditReport run(Path file) {
    try {
      replayBlocks();
      checkNothingIsLeft();
      return report(null);
    } catch (FaultException broken) {
      return report(broken);
    } catch (SQLException e) {
      boolean corrupt = StorageErrors.code(e) == SQLiteErrorCode.SQLITE_CORRUPT;
      return report(
          damaged(
              replay.position() + 1,
              corrupt ? StorageErrors.damage(file, e) : "" + e.getMessage()));
    }
  }

  private Founding readFounding() throws SQLException, FaultException {
    if (!entries.next() || entries.getLong(1) != 0) {
      throw new FaultException(0, "the founding record is missing");
    }
    String line = text(entries, 2);
    if (!text(entries, 3).isEmpty() || !text(entries, 4).equals("" + Hash.of(line))) {
      throw new FaultException(0, "the founding record does not match its hash");
    }
    try {
      return Founding.parse(line);
    } catch (IllegalArgumentException | BadInputException e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        // The auditor lacks a custom condition, which says nothing against the ledger.
        throw e;
      }
      throw new FaultException(0, "the founding record cannot be read: " + e.getMessage());
    }
  }

  private void replayBlocks() throws SQLException, FaultException {
    ResultSet blocks = query("SELECT block, certificate FROM blocks ORDER BY block");
    for (long number = 1; blocks.next(); number++) {
      long first = replay.position() + 1;
      if (blocks.getLong(1) != number) {
        throw new FaultException(first, "the certificate of block " + number + " is missing");
      }
      Certificate certificate = readCertificate(text(blocks, 2), number);
      bank.trust(derived.standIns(number, first));
      while (replay.position() < certificate.checkpoint().position()) {
        replayEntry();
      }
      Block block = replay.close(certificate);
      reader.read(bank.founding(), block, certificate);
      derived.check(block);
      posts += block.notices().stream().filter(Notice.Decided.class::isInstance).count();
      approvals.review(block, bank.rulebook());
    }
  }

  private Certificate readCertificate(String text, long block) throws FaultException {
    try {
      Certificate certificate = Certificate.parse(text);
      if (certificate.holdsIn(bank.council())) {
        return certificate;
      }
    } catch (IllegalArgumentException e) {
      throw new FaultException(
          replay.position() + 1, "the certificate of block " + block + " cannot be read");
    }
    throw new FaultException(replay.position() + 1, "no quorum of bankers signed block " + block);
  }

  private void replayEntry() throws SQLException, FaultException {
    long next = replay.position() + 1;
    if (!entries.next() || entries.getLong(1) != next) {
      throw new FaultException(next, "the entry is missing");
    }
    Signed command;
    try {
      command = Signed.parse(text(entries, 2), text(entries, 3));
    } catch (IllegalArgumentException e) {
      throw new FaultException(next, "the entry cannot be read: " + e.getMessage());
    }
    replay.authenticate(command);
    if (command.command() instanceof Erased remains) {
      erased.add(remains.decree().post());
    } else if (command.command() instanceof OutboxBatch batch) {
      batch.entries().stream()
          .flatMap(
              entry ->
                  Stream.ofNullable(
                      entry instanceof SentMessage message ? message.erasure() : null))
          .forEach(erasure -> erased.add(erasure.decree().post()));
    }
    log = Entry.chain(bank.founding(), log, command);
    if (!text(entries, 4).equals(log.toString())) {
      throw new FaultException(next, "the entry does not follow from the one before");
    }
    replay.apply(command);
  }

  private void checkNothingIsLeft() throws SQLException, FaultException {
    if (entries.next()) {
      throw new FaultException(replay.position() + 1, "no certificate covers the entry");
    }
    derived.checkNothingIsLeft(replay.position() + 1);
    List<String> integrity = Schema.column(connection, "PRAGMA integrity_check(1)");
    if (!integrity.equals(List.of("ok"))) {
      throw damaged(replay.position() + 1, integrity.get(0));
    }
  }

  /** A damaged file can hold a null in any column. */
  private static String text(ResultSet row, int column) throws SQLException {
    return Objects.requireNonNullElse(row.getString(column), "null");
  }

  /** The rows close with the connection. */
  private ResultSet query(String sql) throws SQLException {
    return connection.createStatement().executeQuery(sql);
  }

  private AuditReport report(@Nullable FaultException broken) {
    return new AuditReport(
        broken == null ? null : broken.fault(),
        bank.standing(),
        bank.founding().settings().money().fee(),
        posts,
        approvals.contradictions(),
        approvals.examples(),
        bank.council(),
        bank.council().seats().keySet().stream()
            .filter(bank.councilState()::isExpelled)
            .map(bank.council()::nameOf)
            .toList(),
        List.copyOf(erased),
        bank.founding().succession().map(Succession::digest).orElse(null));
  }

  private static AuditReport unreadable(FaultException broken) {
    return AuditReport.unreadable(broken.fault());
  }

  private static FaultException damaged(long position, String how) {
    return new FaultException(
        position, "the file is damaged: " + how + "; " + StorageErrors.RESTORE);
  }
}
