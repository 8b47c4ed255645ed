package org.scripwatch.agents.internal.banker;

import java.util.List;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;

/** Where a banker's word goes, once all that it rests on is on disk. */
public interface Outbox {
  /** Sends a certified notice to whom it concerns. */
  void send(Notice notice, Seal seal);

  /** Sends another banker all that this turn has for it. */
  void send(int seat, List<Memo> memos);
}
