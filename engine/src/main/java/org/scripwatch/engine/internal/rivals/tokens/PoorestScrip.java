package org.scripwatch.engine.internal.rivals.tokens;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/** Scrip that steers work to those who need tokens most. */
public final class PoorestScrip implements Mechanism {
  @Override
  public String name() {
    return "scrip-poorest";
  }

  @Override
  public String description() {
    return "In the style of Johnson et al. Scrip with split rewards, in which the poorest of a few random volunteers is hired.";
  }

  private static final String SAMPLE = "sample-size";

  @Override
  public List<Map<String, Double>> combinations(
      Map<String, String> settings, Map<String, Double> given) {
    Settings game = Settings.fromMap(settings, false);
    double sample = given.getOrDefault(SAMPLE, 2.0);
    return TokenDesigns.with(
        given.containsKey(Contest.AS_GIVEN)
            ? TokenDesigns.asGiven(game)
            : TokenDesigns.best(game, List.of(Payout.SPLIT), (int) sample),
        SAMPLE,
        sample);
  }

  @Override
  public Regime start(Arena arena) {
    return new ScripRegime(
        arena,
        TokenDesigns.chosen(arena, Settings.fromMap(arena.settings(), false)),
        new MonitorChoice((int) arena.parameter(SAMPLE), 1),
        1);
  }
}
