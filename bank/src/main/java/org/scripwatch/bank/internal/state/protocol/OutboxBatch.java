package org.scripwatch.bank.internal.state.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;

/**
 * The next entries of a container's outbox, under its node's one signature. A batch without entries
 * tells the time, and is recorded only if a deadline waits for that.
 *
 * @param first the sequence number of its first entry, or of the next if it has none
 * @param time no later entry has an earlier time
 */
public record OutboxBatch(int slot, long first, long time, Status status, List<OutboxEntry> entries)
    implements Command {
  /** The most entries in a batch. */
  public static final int MOST_ENTRIES = 2048;

  /**
   * What the container says of itself. The rules take no notice of it.
   *
   * @param backlog how many of its messages have no outcome
   * @param isBehind whether that keeps growing, or messages go unjudged
   * @param asksAfter it lacks the receipts after this one; 0 for the latest alone, and -1 for none
   */
  public record Status(long backlog, boolean isBehind, long asksAfter) {}

  static OutboxBatch read(Line line) {
    return new OutboxBatch(
        line.count(),
        line.number(),
        line.number(),
        new Status(line.number(), line.flag(), line.number()),
        line.list(() -> OutboxEntry.read(line)));
  }

  /** The sequence number of its last entry. */
  public long last() {
    return first + entries.size() - 1;
  }

  /** Whether any of its messages is erased. */
  public boolean hasErasures() {
    for (OutboxEntry entry : entries) {
      if (entry instanceof SentMessage message && message.erasure() != null) {
        return true;
      }
    }
    return false;
  }

  /** The same with one message's content erased. Its signature still holds. */
  public OutboxBatch erasing(long sequence, Signed decree) {
    List<OutboxEntry> rest = new ArrayList<>(entries);
    rest.set(
        (int) (sequence - first),
        message(sequence).erasedBy((Erase) decree.command(), decree.signature()));
    return new OutboxBatch(slot, first, time, status, rest);
  }

  /** The message with this sequence number. */
  public SentMessage message(long sequence) {
    return (SentMessage) entries.get((int) (sequence - first));
  }

  @Override
  public List<Object> fields() {
    List<Object> fields = head();
    entries.forEach(entry -> fields.add(new Line.Encoded(entry.line())));
    return fields;
  }

  /** What is signed: each message counts by its fingerprint, so that it can be erased. */
  List<Object> signedFields() {
    byte[][] parts = new byte[entries.size()][];
    for (int i = 0; i < parts.length; i++) {
      OutboxEntry entry = entries.get(i);
      String text =
          entry instanceof SentMessage message ? message.fingerprint().toString() : entry.line();
      parts[i] = (text + "\n").getBytes(ISO_8859_1);
    }
    List<Object> fields = head();
    fields.add(Hash.of(parts));
    return fields;
  }

  private List<Object> head() {
    return new ArrayList<>(
        List.of(
            "batch",
            slot,
            first,
            time,
            status.backlog(),
            status.isBehind(),
            status.asksAfter(),
            entries.size()));
  }
}
