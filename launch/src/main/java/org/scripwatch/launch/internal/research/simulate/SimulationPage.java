package org.scripwatch.launch.internal.research.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.engine.internal.runs.Stretch;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.engine.internal.theory.SteadyState;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.page.Axis;
import org.scripwatch.launch.internal.output.page.Chart;
import org.scripwatch.launch.internal.output.page.Figure;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.launch.internal.output.page.Series;
import org.scripwatch.launch.internal.output.page.Series.Point;
import org.scripwatch.scrip.internal.settings.Settings;

/** A simulation's page of plots. */
final class SimulationPage {
  private final ExperimentResults findings;
  private final Experiment experiment;
  private final Settings settings;

  static final List<String> FILES =
      List.of("tokens.svg", "posts.svg", "welfare.svg", "members.svg");

  record Row(String name, String value) {}

  /** A plot, under the name of its file. */
  record Plotted(String file, String heading, Chart chart) {
    Figure figure() {
      return Figure.of(chart, heading);
    }
  }

  SimulationPage(ExperimentResults findings) {
    this.findings = findings;
    experiment = findings.experiment();
    settings = experiment.settings();
  }

  static String html(ExperimentResults findings, List<String> warnings) {
    SimulationPage page = new SimulationPage(findings);
    String title = SimulationSummary.title(findings.experiment());
    return Page.render(
        title,
        SimulationPage.class,
        "simulation",
        Map.of(
            "title",
            title,
            "warnings",
            warnings,
            "figures",
            page.figures(),
            "plots",
            page.plots(),
            "settings",
            findings.experiment().toMap().entrySet().stream()
                .map(setting -> new Row(setting.getKey(), setting.getValue()))
                .toList()));
  }

  private List<Row> figures() {
    List<Row> rows = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      rows.add(new Row(measure.meaning(), SimulationSummary.spell(findings.get(measure))));
    }
    for (TypeUtility type : findings.byType()) {
      rows.add(
          new Row(
              type.name() + ": a member's utility in a time unit",
              SimulationSummary.spell(type.utility())));
    }
    return rows;
  }

  List<Plotted> plots() {
    List<Plotted> plots = new ArrayList<>();
    plots.add(new Plotted(FILES.get(0), "Who holds the tokens", distribution()));
    plots.add(
        new Plotted(
            FILES.get(1),
            "Posts over time",
            overTime(
                "share of rounds or of posts",
                line("unfunded", Measure.UNFUNDED_SHARE),
                line("checked", Measure.CHECKED_SHARE),
                line("bad", Measure.BAD_SHARE),
                line("bad and published", Measure.PUBLISHED_BAD_SHARE))));
    plots.add(
        new Plotted(
            FILES.get(2),
            "Welfare over time",
            overTime("welfare a round", line("welfare", Measure.WELFARE_PER_ROUND))));
    if (experiment.model().isOpen()) {
      plots.add(
          new Plotted(
              FILES.get(3),
              "Members and tokens over time",
              overTime(
                  "members or tokens",
                  line("members", Stretch::members),
                  line("tokens", stretch -> settings.money().tokens(stretch.supply())))));
    }
    return plots;
  }

  private Chart distribution() {
    double[] measured = findings.distribution().stream().mapToDouble(Interval::mean).toArray();
    List<Series> series = new ArrayList<>();
    series.add(new Series.Bars("simulated", byTokens(measured), 0.8 * settings.money().tokens(1)));
    try {
      String name = experiment.model().isOpen() ? "theory for a closed community" : "theory";
      if (experiment.types().isEmpty()) {
        series.add(new Series.Dots(name, byTokens(SteadyState.of(settings))));
      }
    } catch (BadInputException beyondTheTheory) {
      // The page goes without a prediction: people simulate the very settings that the theory
      // refuses.
    }
    return new Chart(Axis.linear("tokens held"), Axis.linear("share of members"), series);
  }

  private List<Point> byTokens(double[] shares) {
    return IntStream.range(0, shares.length)
        .mapToObj(units -> new Point(settings.money().tokens(units), shares[units]))
        .toList();
  }

  private Chart overTime(String quantity, Series... lines) {
    List<Series> series = new ArrayList<>(List.of(lines));
    series.add(new Series.Mark("end of warm-up", (double) experiment.warmUp()));
    return new Chart(Axis.fromZero("round"), Axis.linear(quantity), series);
  }

  private Series line(String name, Measure measure) {
    return line(name, stretch -> findings.during(stretch, measure));
  }

  private Series line(String name, ToDoubleFunction<Stretch> value) {
    return new Series.Line(
        name,
        findings.series().stream()
            .map(stretch -> new Point((double) stretch.lastRound(), value.applyAsDouble(stretch)))
            .toList());
  }
}
