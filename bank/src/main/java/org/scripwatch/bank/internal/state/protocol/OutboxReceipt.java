package org.scripwatch.bank.internal.state.protocol;

import java.util.List;

/**
 * How an outbox stands after a block that has changed it.
 *
 * @param number counts the outbox's receipts from 1, so that its container misses none
 * @param taken the last entry that is in the ledger
 * @param settled every message up to this entry has its outcome
 * @param open how many entries wait for their turn or their outcome
 * @param bytes the size of those
 * @param due how many of its deadlines have passed and are not checked yet
 * @param outcomes how many of its messages the block has settled
 * @param firstPost with {@code lastPost}, spans those; 0 if there is none
 */
public record OutboxReceipt(
    OutboxId outbox,
    long number,
    long taken,
    long settled,
    int open,
    long bytes,
    int due,
    int outcomes,
    long firstPost,
    long lastPost)
    implements Notice {
  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static OutboxReceipt parse(String text) {
    Line line = Line.read(text);
    line.text();
    return new OutboxReceipt(
        OutboxId.read(line),
        line.number(),
        line.number(),
        line.number(),
        line.count(),
        line.number(),
        line.count(),
        line.count(),
        line.number(),
        line.number());
  }

  @Override
  public List<Object> fields() {
    return List.of(
        "receipt",
        outbox.line(),
        number,
        taken,
        settled,
        open,
        bytes,
        due,
        outcomes,
        firstPost,
        lastPost);
  }

  @Override
  public String member() {
    return outbox.node();
  }
}
