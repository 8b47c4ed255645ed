package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Settings written as {@code key=value} pairs, and the tolerance of a sampled share. */
final class Given {
  private Given() {}

  static Settings generated(String pairs) {
    return read(pairs, false);
  }

  static Settings real(String pairs) {
    return read(pairs, true);
  }

  /** Four standard errors of a share in so many trials: chance exceeds it once in 16,000. */
  static Offset<Double> fourErrors(double share, long trials) {
    return within(4 * Math.sqrt(share * (1 - share) / trials));
  }

  private static Settings read(String pairs, boolean realPosts) {
    Scenario scenario = Scenario.empty();
    for (String pair : pairs.isEmpty() ? new String[0] : pairs.split(" ")) {
      String[] parts = pair.split("=");
      scenario = scenario.with(Words.parse(Key.class, parts[0]).orElseThrow(), parts[1]);
    }
    return Settings.read(scenario, 1000, realPosts, warning -> {});
  }
}
