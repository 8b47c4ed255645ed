package org.scripwatch.launch.internal.research.analyse;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.theory.ActualRate;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Values;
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
  private static final double MOST_MARGIN = 100;

  @Option(
      names = {"--optimise", "--optimize"},
      description = "Also recommends --tokens-per-agent and --threshold.")
  private boolean optimise;

  @Option(
      names = "--margin",
      arity = "0..1",
      fallbackValue = "0.25",
      paramLabel = "SHARE",
      description =
          "With --optimise, the design must survive a check that costs so much more (alone: 0.25).")
  private @Nullable Double margin;

  @Option(
      names = "--actual-bad-rate",
      paramLabel = "P",
      description = "Also says how the design fares if this share of the posts is really bad.")
  private @Nullable String actualBadRate;

  @Override
  public Set<Key> keys() {
    Set<Key> keys = EnumSet.of(Key.TYPES, Key.CHECKS_PER_FEE);
    keys.addAll(Key.PARAMETERS);
    return keys;
  }

  @Override
  public int run(Scenario scenario, Console console) {
    Settings settings = Settings.readModel(scenario, console::warn);
    if (margin != null && (!optimise || margin.isNaN() || margin < 0 || margin > MOST_MARGIN)) {
      throw new BadInputException(
          "--margin", "it goes with --optimise, and is a share from 0 to 100, such as 0.25");
    } else if (actualBadRate != null && (settings.strategic() || scenario.has(Key.TYPES))) {
      throw new BadInputException(
          "--actual-bad-rate",
          "it is for accidental violations among members who are all alike; strategic posters choose their own rate");
    } else if (scenario.has(Key.TYPES)) {
      analyseTypes(scenario, settings, console);
      return DONE;
    }
    Prediction prediction = Prediction.of(settings);
    Optimum optimum = optimise ? Optimum.of(settings, requireNonNullElse(margin, 0.0)) : null;
    ActualRate actual =
        actualBadRate == null ? null : ActualRate.of(settings, rateIn(actualBadRate));
    if (console.json()) {
      console.println(Json.line(PredictionJson.of(prediction, actual, optimum)));
    } else {
      PredictionText.lines(prediction, actual, optimum).forEach(console::println);
    }
    return DONE;
  }

  private static double rateIn(String text) {
    return Values.fraction(text)
        .map(BigFraction::doubleValue)
        .filter(rate -> rate > 0 && rate <= 1)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--actual-bad-rate",
                    "expected a share above 0 and up to 1, such as 0.01 or 1/100, but found '"
                        + text
                        + "'"));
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
