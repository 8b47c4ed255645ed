package org.scripwatch.agents.internal.keys;

import org.scripwatch.agents.internal.protocol.Hash;

/** Keys that are the same in every run, which the product never wants. */
public final class SeededSecret {
  private SeededSecret() {}

  public static Secret of(long seed) {
    return new Secret(Hash.of("seed " + seed));
  }
}
