package org.scripwatch.agents.internal.hosting.node;

import java.util.Optional;
import org.scripwatch.bank.internal.outbox.OutboxHealth;

/** The outbox of the container in which a node runs. Any thread may ask it. */
public interface OwnOutbox {
  /** How it is doing just now. */
  OutboxHealth health();

  /** Why it cannot go on as it should, if so. */
  Optional<String> trouble();
}
