package org.scripwatch.agents.internal.banker;

import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;

/** Where a banker's word goes, once it is certified and on disk. */
public interface Outbox {

  /** Sends a notice to whom it concerns. */
  void send(Notice notice, Seal seal);

  /** Posts are waiting, and no number of ticks has helped. */
  void stalled(String reason);
}
