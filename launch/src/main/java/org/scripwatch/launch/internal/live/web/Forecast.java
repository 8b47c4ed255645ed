package org.scripwatch.launch.internal.live.web;

import java.util.Arrays;
import java.util.List;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.engine.internal.theory.SteadyState;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Settings;

/** The steady state for today's average balance, which moves as members come and go. */
final class Forecast {
  /** The share of members at each number of units; or none, and why the theory gives none. */
  record Shares(List<Double> byUnits, String refusal) {}

  private final Settings settings;
  private double mean = -1;
  private Shares shares = new Shares(List.of(), "");

  Forecast(Settings settings) {
    this.settings = settings;
  }

  /** Solves again only when the average has changed. */
  synchronized Shares of(Overview overview) {
    double now = (double) overview.supply() / Math.max(1, overview.accounts().size());
    if (now != mean) {
      try {
        shares = new Shares(Arrays.stream(SteadyState.of(settings, now)).boxed().toList(), "");
      } catch (BadInputException refused) {
        shares = new Shares(List.of(), String.valueOf(refused.getMessage()));
      }
      mean = now;
    }
    return shares;
  }
}
