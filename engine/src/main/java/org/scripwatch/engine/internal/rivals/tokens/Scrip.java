package org.scripwatch.engine.internal.rivals.tokens;

import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.scrip.internal.settings.Settings;

/** The paper's mechanism, with no more access to the game than its rivals have. */
public final class Scrip implements Mechanism {
  @Override
  public String name() {
    return "scrip";
  }

  @Override
  public String description() {
    return "Alechina, Halpern, Kash and Logan. A post takes a token, and members below the threshold volunteer to check, for a reward in tokens if they find a violation. It plays the settings as given, untuned.";
  }

  @Override
  public Regime start(Arena arena) {
    return new ScripRegime(
        arena, Settings.fromMap(arena.settings(), false), MonitorChoice.PLAIN, 1);
  }
}
