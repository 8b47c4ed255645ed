package org.scripwatch.bank.internal.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.RetryKey;

/** A row that follows from a block, and by which a live ledger of format 2 finds things again. */
public record IndexRow(Table table, List<Object> values) {
  public enum Table {
    /** The entries that hold a post's text or an excerpt, or did until it was erased. */
    QUOTES(
        "post, position",
        "post INTEGER, position INTEGER, PRIMARY KEY (post, position)) STRICT, WITHOUT ROWID"),
    TEXT_HASHES("block, hashes", "block INTEGER PRIMARY KEY, hashes TEXT NOT NULL) STRICT"),
    RETRY_KEYS(
        "post, poster, key",
        "post INTEGER PRIMARY KEY, poster TEXT NOT NULL, key TEXT NOT NULL) STRICT"),
    ERASURES("block, post", "block INTEGER PRIMARY KEY, post INTEGER NOT NULL) STRICT"),
    /** The notice of each breach, under the message that opened its obligation. */
    BREACHES(
        "post, notice, block",
        "post INTEGER, notice TEXT, block INTEGER NOT NULL, PRIMARY KEY (post, notice))"
            + " STRICT, WITHOUT ROWID");

    private final String columns;
    private final String body;

    Table(String columns, String body) {
      this.columns = columns;
      this.body = body;
    }

    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }

    String definition() {
      return "CREATE TABLE " + title() + " (" + body;
    }

    String insert() {
      return "INSERT INTO " + title() + " VALUES (" + placeholders() + ")";
    }

    /** Finds the row with just these values. */
    public String select() {
      return "SELECT 1 FROM " + title() + " WHERE (" + columns + ") = (" + placeholders() + ")";
    }

    private String placeholders() {
      return columns.replaceAll("\\w+", "?");
    }
  }

  public static List<IndexRow> of(Block block) {
    List<IndexRow> rows = new ArrayList<>();
    for (Entry entry : block.entries()) {
      Command command = Erased.remainsOf(entry.command());
      if (entry.post() > 0) {
        rows.add(new IndexRow(Table.QUOTES, List.of(entry.post(), entry.position())));
      }
      if (command instanceof Command.Submit submit && entry.post() > 0) {
        addKey(rows, entry.post(), entry.command().signer(), RetryKey.in(submit.reference()));
      } else if (command instanceof Inherit inherit) {
        inherit
            .posts()
            .forEach(
                post ->
                    addKey(rows, post.outcome().post(), post.outcome().member(), post.retryKey()));
      } else if (command instanceof Command.Erase erase) {
        rows.add(new IndexRow(Table.ERASURES, List.of(block.number(), erase.post())));
      }
    }
    for (Notice notice : block.notices()) {
      if (notice instanceof Notice.Breached breach) {
        rows.add(
            new IndexRow(Table.BREACHES, List.of(breach.post(), breach.line(), block.number())));
      }
    }
    List<Hash> hashes = block.standIns();
    if (!hashes.isEmpty()) {
      rows.add(new IndexRow(Table.TEXT_HASHES, List.of(block.number(), Line.of(hashes.toArray()))));
    }
    return rows;
  }

  /** Reads the column of {@link Table#TEXT_HASHES}, or throws {@link IllegalArgumentException}. */
  public static List<Hash> standIns(String column) {
    return Stream.of(column.split("\t", -1)).map(Hash::parse).toList();
  }

  private static void addKey(List<IndexRow> rows, long post, String poster, String key) {
    if (!key.isEmpty()) {
      rows.add(new IndexRow(Table.RETRY_KEYS, List.of(post, Line.of(poster), key)));
    }
  }
}
