package org.scripwatch.bank.internal.state.protocol;

import java.util.List;

/** A banker's vote to stop waiting for an outbox. */
public sealed interface OfOutbox extends Command.OfBanker {
  /** The outbox that it concerns. */
  OutboxId outbox();

  /**
   * Its container has long been silent, with this as its last entry. What waits for it is
   * undecided.
   */
  record Abandon(OutboxId outbox, long taken) implements OfOutbox {
    @Override
    public List<Object> fields() {
      return List.of("abandon", outbox.line(), taken);
    }
  }

  /** This entry of it has long waited for another outbox's message, which is now taken as lost. */
  record Skip(OutboxId outbox, long sequence) implements OfOutbox {
    @Override
    public List<Object> fields() {
      return List.of("skip", outbox.line(), sequence);
    }
  }
}
