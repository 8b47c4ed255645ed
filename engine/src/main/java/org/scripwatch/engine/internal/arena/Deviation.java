package org.scripwatch.engine.internal.arena;

/**
 * A few members who play another strategy while the rest conform.
 *
 * @param holders how many of the rest hold several names
 */
public record Deviation(int holders, Strategy strategy, int members) {
  /**
   * What each of them earns in a time unit, in one run. Runs with one seed have the same posts, and
   * the same members deviate.
   */
  public double earnings(Contest contest, long seed) {
    Game game = new Game(contest, seed, this);
    contest.play(game);
    return game.deviantsEarnings();
  }

  /** The same members, when they conform too. */
  public Deviation conforming() {
    return new Deviation(holders, Strategy.CONFORMING, members);
  }
}
