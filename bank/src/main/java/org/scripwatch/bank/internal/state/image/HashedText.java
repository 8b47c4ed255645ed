package org.scripwatch.bank.internal.state.image;

import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** A long text in the state, which outlives many blocks and is hashed once. */
public record HashedText(String text, Hash hash) {
  /** No line holds it. It follows the hash for which the rest of the text stands in. */
  private static final String STANDS_IN = "\r";

  /** A line. */
  public static HashedText of(String text) {
    int end = 2 * Hash.BYTES;
    return new HashedText(
        text, text.startsWith(STANDS_IN, end) ? Hash.parse(text.substring(0, end)) : Hash.of(text));
  }

  /** An entry under its fingerprint, so that the state's digest is the same once it is erased. */
  public static HashedText of(Signed entry) {
    return new HashedText(
        entry.fingerprint() + STANDS_IN + entry.line() + "\n" + entry.signature(),
        entry.fingerprint());
  }

  /** The entry that {@link #of(Signed)} was given. */
  public Signed entry() {
    String[] parts = text.substring(2 * Hash.BYTES + 1).split("\n", 2);
    return Signed.parse(parts[0], parts[1]);
  }
}
