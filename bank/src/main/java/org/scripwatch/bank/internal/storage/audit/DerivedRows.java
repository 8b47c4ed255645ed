package org.scripwatch.bank.internal.storage.audit;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.IndexRow;
import org.scripwatch.bank.internal.storage.OutboxRows;
import org.scripwatch.bank.internal.storage.OutcomeRow;
import org.scripwatch.bank.internal.storage.Schema;

/** Holds the rows that a ledger derives from its blocks to what an audit's replay gives. */
final class DerivedRows {
  private final Connection connection;
  private final int format;
  private final List<IndexRow.Table> tables;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private final Map<IndexRow.Table, Long> expected = new EnumMap<>(IndexRow.Table.class);
  private long outcomes;

  DerivedRows(Connection connection, Founding founding) {
    this.connection = connection;
    format = founding.format();
    tables = IndexRow.Table.in(format);
  }

  /** What the ledger has stored as a block's text hashes. */
  List<Hash> standIns(long block, long position) throws SQLException, FaultException {
    if (tables.isEmpty()) {
      return List.of();
    }
    try (ResultSet row = query("SELECT hashes FROM text_hashes WHERE block = ?", List.of(block))) {
      return row.next() ? IndexRow.standIns(String.valueOf(row.getString(1))) : List.of();
    } catch (IllegalArgumentException e) {
      throw new FaultException(position, "the text hashes of block " + block + " cannot be read");
    }
  }

  void check(Block block) throws SQLException, FaultException {
    long position = block.checkpoint().position();
    for (OutcomeRow outcome : OutcomeRow.of(block)) {
      try (ResultSet row =
          query("SELECT * FROM outcomes WHERE post = ?", List.of(outcome.post()))) {
        if (!row.next() || !outcome.equals(OutcomeRow.read(row))) {
          throw new FaultException(
              position, "the stored outcome of post " + outcome.post() + " is wrong");
        }
      }
      outcomes++;
    }
    for (IndexRow index : IndexRow.of(block, format)) {
      if (!exists(index.table().select(), index.values())) {
        throw new FaultException(
            position, "a row of the table " + index.table().title() + " is wrong");
      }
      expected.merge(index.table(), 1L, Long::sum);
      if (index.table() == IndexRow.Table.ERASURES && holdsTextOf((Long) index.values().get(1))) {
        throw new FaultException(
            position,
            "post " + index.values().get(1) + " is erased by decree, but its text is still here");
      }
    }
  }

  void checkNothingIsLeft(long position) throws SQLException, FaultException {
    if (count("outcomes") != outcomes) {
      throw new FaultException(position, "an outcome is stored that no entry leads to");
    }
    for (IndexRow.Table table : tables) {
      if (count(table.title()) != expected.getOrDefault(table, 0L)) {
        throw new FaultException(
            position, "the table " + table.title() + " has a row that no entry leads to");
      }
    }
  }

  private boolean holdsTextOf(long post) throws SQLException {
    try (ResultSet outcome =
        query("SELECT poster, sequence FROM outcomes WHERE post = ?", List.of(post))) {
      if (tables.contains(IndexRow.Table.BATCHES) && outcome.next()) {
        long sequence = outcome.getLong(2);
        try (ResultSet row =
            query(OutboxRows.BATCHES_WITH, List.of(outcome.getString(1), sequence))) {
          while (row.next()) {
            if (OutboxRows.showsText(Signed.parse(row.getString(2), row.getString(3)), sequence)) {
              return true;
            }
          }
        }
      }
    } catch (IllegalArgumentException unreadable) {
      return true;
    }
    return exists(
        "SELECT 1 FROM quotes JOIN entries USING (position) WHERE post = ? AND signature <> ''",
        List.of(post));
  }

  private long count(String table) throws SQLException {
    return Long.parseLong(Schema.column(connection, "SELECT count(*) FROM " + table).get(0));
  }

  private boolean exists(String sql, List<Object> values) throws SQLException {
    try (ResultSet row = query(sql, values)) {
      return row.next();
    }
  }

  /** The statements close with the connection. */
  private ResultSet query(String sql, List<Object> values) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    return statement.executeQuery();
  }
}
