package org.scripwatch.bank.internal.state.machine;

import java.util.List;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bank's whole state, frozen. One is made for every block, so long texts are only shared. */
public final class StateImage {
  /** A text that outlives many blocks, hashed once. */
  record Bulk(String text, Hash hash) {
    /** No line holds it. It follows the hash for which the rest of the text stands in. */
    private static final String STANDS_IN = "\r";

    static Bulk of(String text) {
      int end = 2 * Hash.BYTES;
      return new Bulk(
          text,
          text.startsWith(STANDS_IN, end) ? Hash.parse(text.substring(0, end)) : Hash.of(text));
    }

    /** An entry under its fingerprint, so that the state's digest is the same once it is erased. */
    static Bulk of(Signed entry) {
      return new Bulk(
          entry.fingerprint() + STANDS_IN + entry.line() + "\n" + entry.signature(),
          entry.fingerprint());
    }

    Signed entry() {
      String[] parts = text.substring(2 * Hash.BYTES + 1).split("\n", 2);
      return Signed.parse(parts[0], parts[1]);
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
