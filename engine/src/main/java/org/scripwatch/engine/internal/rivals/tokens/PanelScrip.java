package org.scripwatch.engine.internal.rivals.tokens;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.theory.Design;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/** Scrip in which several monitors read each post. */
public final class PanelScrip implements Mechanism {
  @Override
  public String name() {
    return "scrip-panel";
  }

  @Override
  public String description() {
    return "In the style of Humbert et al. Scrip with split rewards, in which several monitors read each post, and one who finds a violation gets the reward. That pays when monitors overlook things.";
  }

  private static final String PANEL = "panel-size";

  /** A reward must be a simple fraction of tokens. */
  private static final int TWENTIETHS = 20;

  @Override
  public List<Map<String, Double>> combinations(
      Map<String, String> settings, Map<String, Double> given) {
    double panel = given.getOrDefault(PANEL, 2.0);
    Settings game = asOneMonitor(settings, (int) panel);
    return TokenDesigns.with(
        given.containsKey(Contest.AS_GIVEN)
            ? TokenDesigns.asGiven(game)
            : TokenDesigns.best(game, List.of(Payout.SPLIT), 1),
        PANEL,
        panel);
  }

  @Override
  public Regime start(Arena arena) {
    int panel = (int) arena.parameter(PANEL);
    double one = Settings.fromMap(arena.settings(), false).detectionRate().doubleValue();
    return new ScripRegime(
        arena,
        TokenDesigns.chosen(arena, asOneMonitor(arena.settings(), panel)),
        new MonitorChoice(1, panel),
        (1 - Math.pow(1 - one, panel)) / one);
  }

  /** To the theory, a panel is one monitor who overlooks less and whose check costs more. */
  private static Settings asOneMonitor(Map<String, String> settings, int panel) {
    Settings game = Settings.fromMap(settings, false);
    double one = game.detectionRate().doubleValue();
    int together = (int) (TWENTIETHS * (1 - Math.pow(1 - one, panel)) + 1e-9);
    Map<String, String> changed = new HashMap<>(settings);
    changed.put(Key.MONITOR_COST.word(), Double.toString(panel * game.monitorCost()));
    if (together > TWENTIETHS * one) {
      changed.put(Key.DETECTION_RATE.word(), together + "/" + TWENTIETHS);
    }
    // The design is chosen later, and this one fits any reward.
    changed.put(Key.TOKENS_PER_AGENT.word(), "1");
    return Design.of(game).in(Settings.fromMap(changed, false));
  }
}
