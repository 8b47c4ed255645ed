package org.scripwatch.bank.internal.state.keys;

import org.scripwatch.bank.internal.state.protocol.Hash;

/** Keys that are the same in every run, which the product never wants. */
public final class SeededSecret {
  private SeededSecret() {}

  public static Secret of(long seed) {
    return new Secret(Hash.of("seed " + seed));
  }
}
