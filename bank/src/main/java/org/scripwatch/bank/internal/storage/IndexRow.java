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
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.RetryKey;

/**
 * A row that follows from a block, and by which a live ledger of format 2 or later finds things
 * again.
 */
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
            + " STRICT, WITHOUT ROWID"),
    /**
     * The same for each finding that was left undecided. This table and the rest are new in format
     * 3.
     */
    UNDECIDED(
        "post, notice, block",
        "post INTEGER, notice TEXT, block INTEGER NOT NULL, PRIMARY KEY (post, notice)) STRICT, WITHOUT ROWID"),
    /** The entries that hold an outbox's sequence numbers from first to last. */
    BATCHES(
        "outbox, last, first, position",
        "outbox TEXT, last INTEGER, first INTEGER NOT NULL, position INTEGER NOT NULL, PRIMARY KEY (outbox, last)) STRICT, WITHOUT ROWID"),
    RECEIPTS(
        "outbox, number, block, notice",
        "outbox TEXT, number INTEGER, block INTEGER NOT NULL, notice TEXT NOT NULL, PRIMARY KEY (outbox, number)) STRICT, WITHOUT ROWID"),
    /** The hashes of all notices of each block that has a receipt, from which its seals follow. */
    LEAVES("block, hashes", "block INTEGER PRIMARY KEY, hashes BLOB NOT NULL) STRICT"),
    /** The witnesses and the deadline of each accusation that held, unless it has neither. */
    PROOFS(
        "post, position, proof",
        "post INTEGER, position INTEGER, proof TEXT NOT NULL, PRIMARY KEY (post, position)) STRICT, WITHOUT ROWID"),
    /** The epoch that each decree began. */
    EPOCHS("block, epoch", "block INTEGER PRIMARY KEY, epoch TEXT NOT NULL) STRICT");

    private final String columns;
    private final String body;

    Table(String columns, String body) {
      this.columns = columns;
      this.body = body;
    }

    /** The tables of a ledger format. */
    public static List<Table> in(int format) {
      return List.of(values())
          .subList(
              0,
              format == 1
                  ? 0
                  : format == 2 ? List.of(values()).indexOf(UNDECIDED) : values().length);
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

  /** The rows for a block, in those tables that its ledger's format has. */
  public static List<IndexRow> of(Block block, int format) {
    List<IndexRow> rows = new ArrayList<>();
    addOfEntries(rows, block);
    addOfNotices(rows, block);
    List<Table> tables = Table.in(format);
    rows.removeIf(row -> !tables.contains(row.table()));
    return rows;
  }

  private static void addOfEntries(List<IndexRow> rows, Block block) {
    for (Entry entry : block.entries()) {
      entry
          .proof()
          .ifPresent(
              proof ->
                  rows.add(
                      new IndexRow(
                          Table.PROOFS, List.of(proof.post(), entry.position(), proof.line()))));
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
      } else if (command instanceof OutboxBatch batch && !batch.entries().isEmpty()) {
        rows.add(
            new IndexRow(
                Table.BATCHES,
                List.of(
                    new OutboxId(entry.command().signer(), batch.slot()).line().text(),
                    batch.last(),
                    batch.first(),
                    entry.position())));
      }
    }
  }

  private static void addOfNotices(List<IndexRow> rows, Block block) {
    boolean hasReceipt = false;
    for (Notice notice : block.notices()) {
      if (notice instanceof Notice.Breached breach) {
        rows.add(
            new IndexRow(Table.BREACHES, List.of(breach.post(), breach.line(), block.number())));
      } else if (notice instanceof Notice.Undecided open) {
        rows.add(new IndexRow(Table.UNDECIDED, List.of(open.post(), open.line(), block.number())));
      } else if (notice instanceof Notice.Decreed decreed) {
        rows.add(new IndexRow(Table.EPOCHS, List.of(block.number(), decreed.epoch())));
      } else if (notice instanceof OutboxReceipt receipt) {
        hasReceipt = true;
        rows.add(
            new IndexRow(
                Table.RECEIPTS,
                List.of(
                    receipt.outbox().line().text(),
                    receipt.number(),
                    block.number(),
                    receipt.line())));
      }
    }
    if (hasReceipt) {
      rows.add(new IndexRow(Table.LEAVES, List.of(block.number(), block.tree().leafHashes())));
    }
    List<Hash> hashes = block.standIns();
    if (!hashes.isEmpty()) {
      rows.add(new IndexRow(Table.TEXT_HASHES, List.of(block.number(), Line.of(hashes.toArray()))));
    }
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
