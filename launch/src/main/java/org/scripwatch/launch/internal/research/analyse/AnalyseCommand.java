package org.scripwatch.launch.internal.research.analyse;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code analyse} command, which predicts from the theory and plays no rounds. */
@Command(
    name = "analyse",
    aliases = "analyze",
    description = "Computes the steady state, whether members want to monitor, and the welfare.")
public final class AnalyseCommand implements Subcommand {

  @Option(
      names = {"--optimise", "--optimize"},
      description = "Also recommends --tokens-per-agent and --threshold.")
  private boolean optimise;

  @Override
  public Set<Key> keys() {
    Set<Key> keys = EnumSet.of(Key.TYPES, Key.CHECKS_PER_FEE);
    keys.addAll(Key.PARAMETERS);
    return keys;
  }

  @Override
  public int run(Scenario scenario, Console console) {
    Settings settings = Settings.readModel(scenario, console::warn);
    if (scenario.has(Key.TYPES)) {
      analyseTypes(scenario, settings, console);
      return DONE;
    }
    Prediction prediction = Prediction.of(settings);
    Optimum optimum = optimise ? Optimum.of(settings) : null;
    if (console.json()) {
      console.println(Json.line(PredictionJson.of(prediction, optimum)));
    } else {
      PredictionText.lines(prediction, optimum).forEach(console::println);
    }
    return DONE;
  }

  private void analyseTypes(Scenario scenario, Settings settings, Console console) {
    if (optimise) {
      throw new BadInputException(
          scenario.place(Key.TYPES), "--optimise needs members who are all alike; leave out types");
    }
    for (Key churn : List.of(Key.JOIN_RATE, Key.LEAVE_RATE)) {
      if (scenario.number(churn, "from 0 to 1", x -> x >= 0 && x <= 1).orElse(0.0) > 0) {
        console.warn(scenario.place(churn) + ": the theory leaves out " + churn.word());
      }
    }
    MixtureReport report = new MixtureReport(settings, Types.read(scenario, settings));
    if (console.json()) {
      console.println(Json.line(report.json()));
    } else {
      report.lines().forEach(console::println);
    }
  }
}
