package org.scripwatch.agents.internal.platform.acl;

/** What anyone may ask a banker. */
public sealed interface Question {
  /** How many units has this member? */
  record BalanceOf(String member) implements Question {}

  /** How many units has each member? */
  record AllBalances() implements Question {}

  /** With what probability is a post checked? */
  record CheckRate() implements Question {}

  /** Which norms hold? */
  record NormsInForce() implements Question {}

  /** Why was the post with this number discarded, if it was? */
  record ViolationsOf(long post) implements Question {}
}
