package org.scripwatch.scrip.internal.rules;

/** How long a draw's seed goes on deciding things. */
public enum SeedUse {
  /**
   * A post keeps its seed for its further calls and for a fee that is due later. That saves draws,
   * but whoever knows the seed and orders the inputs can steer those choices. It suits a
   * simulation, and ledgers of format 1 were written so.
   */
  KEPT,
  /** A seed decides only what happens in its draw. Each later choice waits for another. */
  USED_ONCE
}
