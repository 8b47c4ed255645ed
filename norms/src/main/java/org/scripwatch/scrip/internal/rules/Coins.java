package org.scripwatch.scrip.internal.rules;

import org.scripwatch.scrip.internal.rules.Chance.Purpose;

/**
 * The randomness outside the bank: whose turn it is, and the coins that members toss. Agents and
 * the engine take it from here, which is why one seed gives both the same run.
 */
public record Coins(long seed) {

  /** The members who are offered a round, in turn: draw with {@link Chance#below}. */
  public Chance posters(long round) {
    return Chance.of(seed, round, Purpose.POSTER);
  }

  /** The coin with which a posting plan chooses between a good and a bad post. */
  public double content(long round) {
    return Chance.of(seed, round, Purpose.CONTENT).coin();
  }

  /** The bank's coin for checking a post, when its draws too follow from this seed. */
  public double check(long round) {
    return Chance.of(seed, round, Purpose.CHECK).coin();
  }

  /** Whether a monitor who looks at a bad post notices. */
  public boolean detects(long post, int monitor, double detectionRate) {
    return Chance.of(seed, post, Purpose.OVERLOOK).branch(monitor).coin() < detectionRate;
  }

  /** The coins that a member's monitoring plan gets in a call: one to answer, one to judge. */
  public Chance plan(long call, int member) {
    return Chance.of(seed, call, Purpose.PLAN).branch(member);
  }
}
