package org.scripwatch.launch.internal.analyse;

import java.util.Set;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.console.Json;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Theory alone: no round is played. */
@Command(
    name = "analyse",
    aliases = "analyze",
    description = "Computes the steady state, whether members want to monitor, and the welfare.")
public final class AnalyseCommand implements Subcommand {
  private static final int DEFAULT_AGENTS = 1000;

  @Option(
      names = {"--optimise", "--optimize"},
      description = "Also recommends --tokens-per-agent and --threshold.")
  private boolean optimise;

  @Override
  public Set<Key> keys() {
    return Key.MECHANISM;
  }

  @Override
  public int run(Scenario scenario, Console console) {
    Settings settings = Settings.read(scenario, DEFAULT_AGENTS, false, console::warn);
    Prediction prediction = Prediction.of(settings);
    Optimum optimum = optimise ? Optimum.of(settings) : null;
    if (console.json()) {
      console.println(Json.line(PredictionJson.of(prediction, optimum)));
    } else {
      PredictionText.lines(prediction, optimum).forEach(console::println);
    }
    return DONE;
  }
}
