package org.scripwatch.bank.internal.storage;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** What a ledger of format 3 holds of the containers' outboxes. */
public final class OutboxRows {
  /** Finds the batch that holds a sequence number of an outbox. */
  public static final String BATCHES_WITH =
      "SELECT position, line, signature FROM batches JOIN entries USING (position) WHERE outbox = ?1 AND last BETWEEN ?2 AND ?2 + "
          + OutboxBatch.MOST_ENTRIES
          + " AND first <= ?2 ORDER BY last";

  /** In the entry that carries a message over, it follows the flag for doubt. */
  private static final Pattern CARRIED_FINGERPRINT =
      Pattern.compile("(?:true|false)%09(\\p{XDigit}{64})\\t");

  private record Stored(long position, Signed batch) {}

  private record Receipt(OutboxReceipt notice, long block, String certificate) {}

  private final Database database;

  /** The last batch that was read of each outbox, since its next message is often in it too. */
  private final Map<OutboxId, Signed> recent = new HashMap<>();

  OutboxRows(Database database) {
    this.database = database;
  }

  /** Whether a batch has a message under this sequence number that is not erased. */
  public static boolean showsText(Signed entry, long sequence) {
    return entry.command() instanceof OutboxBatch batch
        && batch.first() <= sequence
        && sequence <= batch.last()
        && batch.entries().get((int) (sequence - batch.first())) instanceof SentMessage message
        && message.erasure() == null;
  }

  /** The news with an outbox's receipts after a given one. For 0 it gives the latest alone. */
  public List<OutboxNews> newsAfter(OutboxId outbox, long receipt, int most) {
    return database
        .select(
            "SELECT notice, block, certificate FROM receipts JOIN blocks USING (block) WHERE outbox = ? AND number > ? ORDER BY number "
                + (receipt == 0 ? "DESC" : "ASC")
                + " LIMIT ?",
            row ->
                new Receipt(
                    OutboxReceipt.parse(row.getString(1)), row.getLong(2), row.getString(3)),
            outbox.line().text(),
            receipt,
            receipt == 0 ? 1 : most)
        .stream()
        .map(this::newsOf)
        .toList();
  }

  private OutboxNews newsOf(Receipt receipt) {
    OutboxReceipt notice = receipt.notice();
    return new OutboxNews(
        receipt.certificate(),
        database
            .select(
                "SELECT hashes FROM leaves WHERE block = ?",
                row -> row.getBytes(1),
                receipt.block())
            .stream()
            .findFirst()
            .orElseThrow(
                () ->
                    database.damaged(
                        "the hashes of the notices of block " + receipt.block() + " are missing")),
        notice,
        database.select(
            "SELECT notice, path FROM outcomes WHERE post BETWEEN ? AND ? AND block = ? AND +poster = ?",
            row -> OutboxNews.Item.of(Notice.Decided.parse(row.getString(1)), row.getString(2)),
            notice.firstPost(),
            notice.lastPost(),
            receipt.block(),
            notice.outbox().line().text()));
  }

  /** The message of an outbox that has this outcome, or what an erasure has left of it. */
  public SentMessage messageOf(Notice.Decided outcome) {
    long sequence = outcome.sequence();
    Signed batch = recent.get(outcome.outbox());
    if (batch == null
        || !showsText(batch, sequence)
        || !Objects.equals(
            ((OutboxBatch) batch.command()).message(sequence).fingerprint(),
            outcome.fingerprint())) {
      batch =
          batchesWith(outcome).stream()
              .findFirst()
              .orElseThrow(() -> database.damaged("message " + outcome.post() + " is missing"))
              .batch();
      recent.put(requireNonNull(outcome.outbox()), batch);
    }
    return ((OutboxBatch) batch.command()).message(sequence);
  }

  /** Every finding that was left undecided, in the order of the messages. */
  public List<Notice.Undecided> undecided() {
    return database.select(
        "SELECT notice FROM undecided ORDER BY post, notice",
        row -> Notice.Undecided.parse(row.getString(1)));
  }

  /**
   * The other numbers of a message in a restored community. A container submits again what it has
   * not yet cut from its files, and the backup may have had that too.
   */
  public List<Long> twinsOf(long post, long inheritedPosts) {
    if (post <= inheritedPosts) {
      return database
          .select(
              "SELECT line FROM quotes JOIN entries USING (position) WHERE post = ?",
              row -> row.getString(1),
              post)
          .stream()
          .flatMap(line -> CARRIED_FINGERPRINT.matcher(line).results().limit(1))
          .flatMap(
              found ->
                  database
                      .select(
                          "SELECT post FROM outcomes WHERE post > ? AND instr(notice, ?) > 0",
                          row -> row.getLong(1),
                          inheritedPosts,
                          found.group(1))
                      .stream())
          .toList();
    }
    return database
        .select(
            "SELECT notice FROM outcomes WHERE post = ?",
            row -> Notice.Decided.parse(row.getString(1)),
            post)
        .stream()
        .filter(outcome -> outcome.outbox() != null)
        .flatMap(
            outcome ->
                database
                    .select(
                        "SELECT post FROM quotes JOIN entries USING (position) WHERE post <= ? AND instr(line, ?) > 0",
                        row -> row.getLong(1),
                        inheritedPosts,
                        requireNonNull(outcome.fingerprint()))
                    .stream())
        .toList();
  }

  void erase(Notice.Decided outcome, Signed decree) {
    recent.clear();
    for (Stored stored : batchesWith(outcome)) {
      Signed entry = stored.batch();
      if (showsText(entry, outcome.sequence())) {
        Command rest = ((OutboxBatch) entry.command()).erasing(outcome.sequence(), decree);
        database.update(
            "UPDATE entries SET line = ? WHERE position = ?",
            new Signed(entry.community(), entry.signer(), rest, entry.signature()).line(),
            stored.position());
      }
    }
  }

  private List<Stored> batchesWith(Notice.Decided outcome) {
    return database.select(
        BATCHES_WITH,
        row -> new Stored(row.getLong(1), Signed.parse(row.getString(2), row.getString(3))),
        requireNonNull(outcome.outbox()).line().text(),
        outcome.sequence());
  }
}
