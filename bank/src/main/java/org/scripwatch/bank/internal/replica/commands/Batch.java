package org.scripwatch.bank.internal.replica.commands;

import java.util.List;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Commands at their place in the Raft log. */
public record Batch(long index, List<Signed> commands) {
  public static byte[] encode(List<Signed> commands) {
    StateWriter out = new StateWriter();
    return out.each(commands, command -> command.writeTo(out)).toBytes();
  }

  /** Whatever a leader has ordered that is no batch counts, for everybody, as an empty one. */
  public static Batch decode(long index, byte[] bytes, CommandPool pool) {
    StateReader in = new StateReader(bytes);
    try {
      return new Batch(index, in.list(() -> pool.parse(in.text(), in.text())));
    } catch (IllegalArgumentException noBatch) {
      return new Batch(index, List.of());
    }
  }
}
