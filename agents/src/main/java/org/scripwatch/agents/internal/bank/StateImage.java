package org.scripwatch.agents.internal.bank;

import java.util.List;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bank's whole state, frozen. One is made for every block, so long texts are only shared. */
public final class StateImage {
  /** A text that outlives many blocks, hashed once. */
  record Bulk(String text, Hash hash) {
    static Bulk of(String text) {
      return new Bulk(text, Hash.of(text));
    }
  }

  private final byte[] body;
  private final List<Bulk> bulk;

  StateImage(byte[] body, List<Bulk> bulk) {
    this.body = body;
    this.bulk = List.copyOf(bulk);
  }

  /** Reads what {@link #writeTo} wrote. */
  public static StateImage read(StateReader in) {
    return new StateImage(in.bytes(), in.list(() -> Bulk.of(in.text())));
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    out.bytes(body).each(bulk, part -> out.text(part.text()));
  }

  /** What a checkpoint calls the state. */
  public Hash digest() {
    StateWriter hashes = new StateWriter().bytes(Hash.of(body).bytes());
    bulk.forEach(part -> hashes.bytes(part.hash().bytes()));
    return Hash.of(hashes.toBytes());
  }

  StateReader body() {
    return new StateReader(body);
  }

  List<Bulk> bulk() {
    return bulk;
  }
}
