package org.scripwatch.engine.internal.rivals;

import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.kernel.SteppedCommunity;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Scrip in the arena. It has no rules of its own: it plays the same round as a simulation with
 * types.
 */
final class ScripRegime implements Regime {
  private final Arena arena;
  private final SteppedCommunity community;

  ScripRegime(Arena arena, Settings settings) {
    this.arena = arena;
    community =
        new SteppedCommunity(
            settings, Starts.equal(settings), arena.random().nextLong(), arena::check);
  }

  @Override
  public boolean admits(int poster) {
    community.beforeRound(arena.round());
    return community.canPost(poster);
  }

  @Override
  public double badChance(int poster) {
    return arena.bestResponse(
        poster, community.checkRate(arena.round()) * arena.diligence(poster), 0, 0);
  }

  @Override
  public boolean publishes(int poster) {
    return community.publishes(poster, arena.round());
  }

  @Override
  public void replace(int member) {
    community.replace(member);
  }
}
