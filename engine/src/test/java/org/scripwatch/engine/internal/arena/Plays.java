package org.scripwatch.engine.internal.arena;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Contests from settings such as {@code "mechanism=fines fine=3"}. */
public final class Plays {
  /** The rounds that count, unless the settings say otherwise. */
  static final int ROUNDS = 36_000;

  private Plays() {}

  public static Map<String, String> settings(String settings) {
    Map<String, String> map = new HashMap<>(Map.of("agents", "200"));
    for (String setting : settings.split(" +", -1)) {
      int sign = setting.indexOf('=');
      map.put(setting.substring(0, sign), setting.substring(sign + 1));
    }
    return map;
  }

  public static Contest contest(String settings) {
    return Contest.read(Scenario.of(settings(settings)), warning -> {});
  }

  public static double score(Score score, String settings) {
    return Objects.requireNonNull(contest(settings).play(1).get(score.key()));
  }

  /** Four standard errors of a share of independent rounds. */
  public static double tolerance(double share) {
    return 4 * Math.sqrt(share * (1 - share) / ROUNDS);
  }
}
