package org.scripwatch.scrip.internal.settings;

import org.apache.commons.math3.fraction.BigFraction;

/**
 * The mechanism's amounts, in integer units. With bρ = p/q in lowest terms a token is p units and
 * the reward of 1/(bρ) tokens is q units, so no balance is ever a fraction.
 *
 * @param fee one token: the price of a post
 * @param reward what a proven violation earns
 * @param threshold a member may monitor while it holds less than this
 */
public record Money(int fee, int reward, int threshold) {

  static Money of(BigFraction caughtShare, int thresholdTokens) {
    int fee = caughtShare.getNumerator().intValueExact();
    return new Money(
        fee,
        caughtShare.getDenominator().intValueExact(),
        Math.multiplyExact(fee, thresholdTokens));
  }

  /**
   * The most that a member may hold: what the richest possible monitor has after a reward. The
   * paper's text allows one more, but only this cap makes the chain reversible.
   */
  public int cap() {
    return threshold - 1 + reward;
  }

  /** Converts units to tokens, for display and for plans. */
  public double tokens(long units) {
    return (double) units / fee;
  }
}
