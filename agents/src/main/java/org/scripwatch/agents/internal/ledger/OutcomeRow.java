package org.scripwatch.agents.internal.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.bank.Entry;
import org.scripwatch.agents.internal.protocol.Inherit;
import org.scripwatch.agents.internal.protocol.Line;
import org.scripwatch.agents.internal.protocol.Notice;

/** A settled post as the ledger indexes it, so that its poster can be told again. */
record OutcomeRow(long post, String poster, long sequence, long block, String notice, String path) {

  static OutcomeRow read(ResultSet row) throws SQLException {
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
   * path.
   */
  static List<OutcomeRow> of(Block block) {
    List<OutcomeRow> rows = new ArrayList<>();
    for (Entry entry : block.entries()) {
      if (entry.command().command() instanceof Inherit inherit) {
        inherit.posts().forEach(post -> rows.add(of(post.outcome(), block, "")));
      }
    }
    for (int i = 0; i < block.notices().size(); i++) {
      if (block.notices().get(i) instanceof Notice.Decided decided) {
        rows.add(of(decided, block, block.tree().path(i)));
      }
    }
    return rows;
  }

  private static OutcomeRow of(Notice.Decided decided, Block block, String path) {
    return new OutcomeRow(
        decided.post(),
        Line.of(decided.member()),
        decided.sequence(),
        block.number(),
        decided.line(),
        path);
  }
}
