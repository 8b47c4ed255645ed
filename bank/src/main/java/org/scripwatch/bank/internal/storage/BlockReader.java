package org.scripwatch.bank.internal.storage;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * One pass over a banker's own blocks. Hashes show any damage; the signatures were verified before
 * they were stored, and doing so again would take most of the time.
 */
final class BlockReader {
  private final ResultSet blocks;
  private final ResultSet entries;
  private final Bank bank;
  private Hash log;

  /** The rows close with the connection. */
  BlockReader(Connection connection, Founding founding) throws SQLException {
    Statement forBlocks = connection.createStatement();
    Statement forEntries = connection.createStatement();
    blocks = forBlocks.executeQuery("SELECT certificate FROM blocks ORDER BY block");
    entries =
        forEntries.executeQuery(
            "SELECT line, signature, hash FROM entries WHERE position > 0 ORDER BY position");
    bank = new Bank(founding);
    log = founding.community();
  }

  /** The bank after the blocks so far. */
  Bank bank() {
    return bank;
  }

  /** The next block, if there is one. Damage throws {@link IllegalArgumentException}. */
  Optional<Block> next() throws SQLException {
    long position = bank.last().position();
    if (!blocks.next()) {
      if (entries.next()) {
        throw new IllegalArgumentException("no block holds entry " + (position + 1));
      }
      return Optional.empty();
    }
    Certificate certificate = Certificate.parse(text(blocks, 1));
    List<Signed> commands = new ArrayList<>();
    while (position < certificate.checkpoint().position()) {
      commands.add(entry(++position));
    }
    Optional<Block> block = new StoredBlock(certificate, commands, List.of()).replayOn(bank);
    if (block.isEmpty()) {
      throw new IllegalArgumentException(
          "block " + certificate.block() + " is not what was certified");
    }
    return block;
  }

  private Signed entry(long position) throws SQLException {
    if (!entries.next()) {
      throw new IllegalArgumentException("entry " + position + " is missing");
    }
    Signed command = Signed.parse(text(entries, 1), text(entries, 2));
    log = Entry.chain(bank.founding(), log, command);
    if (!log.toString().equals(text(entries, 3))) {
      throw new IllegalArgumentException("entry " + position + " does not match its hash");
    }
    return command;
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return requireNonNullElse(row.getString(column), "");
  }
}
