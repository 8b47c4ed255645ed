package org.scripwatch.engine.internal.theory;

import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Settings for a test. */
final class Given {
  private Given() {}

  /** The paper's, but for words such as {@code payout=split threshold=3}. */
  static Settings settings(String changes) {
    Scenario scenario = Scenario.empty();
    for (String change : changes.split(" ", -1)) {
      if (!change.isEmpty()) {
        String[] parts = change.split("=", 2);
        scenario = scenario.with(Words.parse(Key.class, parts[0]).orElseThrow(), parts[1]);
      }
    }
    return Settings.readModel(scenario, warning -> {});
  }
}
