package org.scripwatch.bank.internal.replica;

import java.util.List;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** Where a banker's word goes, once all that it rests on is on disk. */
public interface Outbox {
  /** Sends a certified notice to whom it concerns. */
  void send(Notice notice, Seal seal);

  /** Sends another banker all that this turn has for it. */
  void send(int seat, List<PeerMessage> peerMessages);
}
