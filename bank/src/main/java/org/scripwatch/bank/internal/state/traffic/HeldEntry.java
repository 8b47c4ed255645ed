package org.scripwatch.bank.internal.state.traffic;

import java.util.List;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.SentMessage;

/** An entry of an outbox that is in the ledger, and waits for its turn. */
final class HeldEntry extends Rows.Stored {
  static final String KIND = "held";

  final int source;
  final long sequence;

  /** That of its batch in the ledger. */
  final long position;

  final OutboxEntry entry;

  /** Most have their turn within their block, and never get a row. */
  boolean hasRow;

  HeldEntry(int source, long sequence, long position, OutboxEntry entry) {
    this.position = position;
    this.source = source;
    this.sequence = sequence;
    this.entry = entry;
  }

  int size() {
    return entry instanceof SentMessage message ? message.envelope().size() : 0;
  }

  @Override
  protected Rows.Row row() {
    return new Rows.Row(List.of(KIND, source, sequence, position), entry.line());
  }
}
