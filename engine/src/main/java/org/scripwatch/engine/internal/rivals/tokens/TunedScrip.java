package org.scripwatch.engine.internal.rivals.tokens;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/** The paper's mechanism, tuned as its rivals are. */
public final class TunedScrip implements Mechanism {
  @Override
  public String name() {
    return "scrip-tuned";
  }

  @Override
  public String description() {
    return "Scrip at an exact equilibrium, with the payout, supply, threshold, tolerated rate and spot checks that give the highest welfare.";
  }

  @Override
  public List<Map<String, Double>> combinations(
      Map<String, String> settings, Map<String, Double> given) {
    return TokenDesigns.best(Settings.fromMap(settings, false), List.of(Payout.values()), 1);
  }

  @Override
  public Regime start(Arena arena) {
    return new ScripRegime(
        arena,
        TokenDesigns.chosen(arena, Settings.fromMap(arena.settings(), false)),
        MonitorChoice.PLAIN,
        1);
  }
}
