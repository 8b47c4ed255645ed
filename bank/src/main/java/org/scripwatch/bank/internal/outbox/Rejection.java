package org.scripwatch.bank.internal.outbox;

import org.scripwatch.bank.internal.state.protocol.Notice;

/** Why a message is not delivered. */
public sealed interface Rejection {
  /** The bank has discarded it, or has let it expire. */
  record ByBank(Notice.Decided outcome) implements Rejection {}

  /** The service could not record it. */
  record Unrecorded(String reason) implements Rejection {}
}
