package org.scripwatch.bank.internal.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Rewrites the Raft messages of a dishonest leader. */
final class Forgery {
  private Forgery() {}

  /** Every batch loses its first command. */
  static PeerMessage withOtherBatches(PeerMessage.Raft peerMessage) {
    StateReader in = new StateReader(peerMessage.message());
    StateWriter out = new StateWriter().number(in.number());
    if (!in.text().equals("append")) {
      return peerMessage;
    }
    out.text("append")
        .number(in.number())
        .number(in.number())
        .number(in.number())
        .number(in.number());
    int entries = in.count();
    out.number(entries);
    for (int entry = 0; entry < entries; entry++) {
      out.number(in.number()).number(in.number()).flag(in.flag()).bytes(shortened(in.bytes()));
    }
    return new PeerMessage.Raft(peerMessage.group(), out.toBytes());
  }

  /** A snapshot claims that no batch is needed any more. */
  static PeerMessage withOtherStart(PeerMessage.Raft peerMessage) {
    StateReader in = new StateReader(peerMessage.message());
    in.number();
    if (!in.text().equals("snapshot")) {
      return peerMessage;
    }
    in.flag();
    skip(in, 4);
    in.each(in::number);
    in.each(in::number);
    if (!in.flag()) {
      return peerMessage;
    }
    skip(in, 2);
    byte[] snapshot = in.bytes();
    int start =
        new String(peerMessage.message(), ISO_8859_1).indexOf(new String(snapshot, ISO_8859_1));
    ByteBuffer forged = ByteBuffer.wrap(peerMessage.message().clone());
    return new PeerMessage.Raft(
        peerMessage.group(), forged.putLong(start + Long.BYTES, Long.MAX_VALUE).array());
  }

  private static void skip(StateReader in, int numbers) {
    for (int i = 0; i < numbers; i++) {
      in.number();
    }
  }

  private static byte[] shortened(byte[] batch) {
    if (batch.length == 0) {
      return batch;
    }
    StateReader in = new StateReader(batch);
    StateWriter out = new StateWriter();
    List<Signed> rest = in.list(() -> Signed.read(in)).stream().skip(1).toList();
    return out.each(rest, command -> command.writeTo(out)).toBytes();
  }
}
