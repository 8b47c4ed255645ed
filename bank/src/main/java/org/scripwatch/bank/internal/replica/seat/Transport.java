package org.scripwatch.bank.internal.replica.seat;

import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** Sends a banker's messages. It is called only after the turn's writes are on disk. */
public interface Transport {
  /** Sends a certified notice to whom it concerns. */
  void send(Notice notice, Seal seal);

  /** Sends a container what a block has for its outbox. */
  void send(OutboxNews news);

  /** Shows each block that joins the ledger, in order, and after the turn's notices are sent. */
  default void certified(Block block, Certificate certificate) {}

  /** Sends another banker all that this turn has for it. */
  void send(int seat, List<PeerMessage> peerMessages);
}
