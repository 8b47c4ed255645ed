package org.scripwatch.engine.internal.rivals.central;

import java.util.BitSet;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.scrip.internal.settings.Settings;

/** Makes a new name sit out its first turn, so that leaving costs a post. */
final class FirstTurns {
  private final BitSet waiting = new BitSet();
  private final double postWorth;

  FirstTurns(Arena arena) {
    postWorth = Settings.fromMap(arena.settings(), false).postWorth();
  }

  /** Otherwise as the given regime. */
  Regime before(Regime checks) {
    return new Regime() {
      @Override
      public boolean admits(int poster) {
        boolean waits = waiting.get(poster);
        waiting.clear(poster);
        return !waits;
      }

      @Override
      public double badChance(int poster) {
        return checks.badChance(poster);
      }

      @Override
      public boolean publishes(int poster) {
        return checks.publishes(poster);
      }

      @Override
      public double costOfNewName(int member) {
        return postWorth;
      }

      @Override
      public void replace(int member) {
        waiting.set(member);
      }
    };
  }
}
