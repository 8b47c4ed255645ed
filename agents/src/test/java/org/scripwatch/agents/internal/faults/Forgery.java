package org.scripwatch.agents.internal.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import org.scripwatch.agents.internal.banker.Memo;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Rewrites the Raft messages of a dishonest leader. */
final class Forgery {
  private Forgery() {}

  /** Every batch loses its first command. */
  static Memo withOtherBatches(Memo.Raft memo) {
    StateReader in = new StateReader(memo.message());
    StateWriter out = new StateWriter().number(in.number());
    if (!in.text().equals("append")) {
      return memo;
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
    return new Memo.Raft(memo.group(), out.toBytes());
  }

  /** A snapshot claims that no batch is needed any more. */
  static Memo withOtherStart(Memo.Raft memo) {
    StateReader in = new StateReader(memo.message());
    in.number();
    if (!in.text().equals("snapshot")) {
      return memo;
    }
    in.flag();
    skip(in, 4);
    in.each(in::number);
    in.each(in::number);
    if (!in.flag()) {
      return memo;
    }
    skip(in, 2);
    byte[] snapshot = in.bytes();
    int start = new String(memo.message(), ISO_8859_1).indexOf(new String(snapshot, ISO_8859_1));
    ByteBuffer forged = ByteBuffer.wrap(memo.message().clone());
    return new Memo.Raft(memo.group(), forged.putLong(start + Long.BYTES, Long.MAX_VALUE).array());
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
