package org.scripwatch.bank.internal.storage;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;

/** A settled post as the ledger indexes it, so that its poster can be told again. */
public record OutcomeRow(
    long post, String poster, long sequence, long block, String notice, String path) {

  public static OutcomeRow read(ResultSet row) throws SQLException {
    return new OutcomeRow(
        row.getLong(1),
        row.getString(2),
        row.getLong(3),
        row.getLong(4),
        row.getString(5),
        row.getString(6));
  }

  /**
   * The rows for a block, in the order in which its posts were settled. An inherited one has no
   * path, and an outbox's has one only if it is a violation.
   */
  public static List<OutcomeRow> of(Block block) {
    List<OutcomeRow> rows = new ArrayList<>();
    for (Entry entry : block.entries()) {
      if (entry.command().command() instanceof Inherit inherit) {
        inherit.posts().forEach(post -> rows.add(of(post.outcome(), block, "")));
      }
    }
    for (int i = 0; i < block.notices().size(); i++) {
      if (block.notices().get(i) instanceof Notice.Decided decided) {
        rows.add(
            of(
                decided,
                block,
                decided.outbox() == null || decided.violation() != null
                    ? block.tree().path(i)
                    : ""));
      }
    }
    return rows;
  }

  private static OutcomeRow of(Notice.Decided decided, Block block, String path) {
    return new OutcomeRow(
        decided.post(),
        decided.outbox() == null ? Line.of(decided.member()) : decided.outbox().line().text(),
        decided.sequence(),
        block.number(),
        decided.line(),
        path);
  }
}
