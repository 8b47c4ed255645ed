package org.scripwatch.launch.internal.research.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.scripwatch.launch.internal.output.page.Axis;
import org.scripwatch.launch.internal.output.page.Chart;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Series;

/** The paper's seven figures. */
final class PaperFigures {
  static final List<String> NAMES =
      IntStream.rangeClosed(1, 7).mapToObj(n -> "figure-" + n).toList();

  private static final Axis MEMBERS = Axis.linear("Members");
  private static final String MEAN = "Mean, with 95% interval";
  private static final String EXTREME = "Everyone starts with 0 or 9 tokens. ";

  private PaperFigures() {}

  static List<Exhibit> draw(Measurements found, Effort effort) {
    return List.of(
        stability(1, "one payer", found.single().stability(), effort),
        bySize(2, "one payer", found.single().convergence()),
        byTarget(3, "one payer", found.single().convergence()),
        distributions(found, effort),
        stability(5, "split rewards", found.split().stability(), effort),
        bySize(6, "split rewards", found.split().convergence()),
        byTarget(7, "split rewards", found.split().convergence()));
  }

  private static Exhibit stability(int number, String payout, Stability stability, Effort effort) {
    Map<Integer, RunStatistics> data = stability.bySize();
    String name = "Median, with range";
    List<Series.Point> medians = points(data, RunStatistics::median);
    List<Series> series =
        List.of(
            new Series.Band(name, band(data, RunStatistics::least, RunStatistics::most)),
            new Series.Line(name, medians),
            new Series.Dots(name, medians),
            new Series.Line("Paper's bound", points(data, any -> SimulationClaims.BOUND)));
    return exhibit(
        number,
        "Staying near the steady state, " + payout,
        "The largest squared distance from the steady state in any of %s rounds that start there; %s runs a point."
            .formatted(Numbers.count(effort.rounds()), effort.runs()),
        new Chart(MEMBERS, Axis.fromZero("Largest squared distance"), series),
        "members",
        "largest_squared_distance",
        data);
  }

  private static Exhibit bySize(int number, String payout, Convergence convergence) {
    List<Series> series = means(convergence.bySize());
    series.add(
        new Series.Line(
            "Paper's bound", points(convergence.bySize(), any -> SimulationClaims.ROUNDS)));
    return exhibit(
        number,
        "Convergence by size, " + payout,
        EXTREME
            + "The rounds until the squared distance from the steady state first falls to 0.001; "
            + convergence.amongThousand(Convergence.NEAR).runs()
            + " runs a point.",
        new Chart(MEMBERS, Axis.fromZero("Rounds per member"), series),
        "members",
        "rounds_per_member",
        convergence.bySize());
  }

  private static Exhibit byTarget(int number, String payout, Convergence convergence) {
    return exhibit(
        number,
        "Convergence by distance, " + payout,
        EXTREME
            + "The rounds until 1,000 members first come within each squared distance of the steady state; "
            + convergence.amongThousand(Convergence.NEAR).runs()
            + " runs a point.",
        new Chart(
            Axis.linear("Squared distance to reach"),
            Axis.fromZero("Rounds per member"),
            means(convergence.byTarget())),
        "squared_distance",
        "rounds_per_member",
        convergence.byTarget());
  }

  private static Exhibit distributions(Measurements found, Effort effort) {
    double[] single = Paper.SINGLE.steadyState();
    double[] estimate = found.splitEstimate().shares();
    double[] meanField = Paper.SPLIT.steadyState();
    List<Series> series =
        List.of(
            new Series.Line("Split, mean field", byBalance(meanField)),
            new Series.Line("One payer, maximum entropy", byBalance(single)),
            new Series.Dots("One payer, maximum entropy", byBalance(single)),
            new Series.Dots("Split, simulated", byBalance(estimate)));
    return new Exhibit(
        NAMES.get(3),
        "Figure 4. The two steady states",
        String.format(
            Locale.ROOT,
            "The split payout's is the mean of %,d samples over %,d rounds. It lies a plain distance of %.4f from the other, and of %.4f from our mean-field solution, which the paper does not have.",
            effort.samples(),
            (long) effort.samples() * SampledSteadyState.ROUNDS_APART,
            found.gap(),
            found.splitEstimate().plainDistance(meanField)),
        new Chart(Axis.linear("Tokens held"), Axis.fromZero("Share of members"), series),
        List.of("tokens", "single_maximum_entropy", "split_simulated", "split_mean_field"),
        IntStream.range(0, single.length)
            .mapToObj(m -> List.<Number>of(m, single[m], estimate[m], meanField[m]))
            .toList());
  }

  static List<Series.Point> byBalance(double[] values) {
    return IntStream.range(0, values.length).mapToObj(m -> new Series.Point(m, values[m])).toList();
  }

  private static Exhibit exhibit(
      int number,
      String title,
      String caption,
      Chart chart,
      String x,
      String y,
      Map<? extends Number, RunStatistics> data) {
    List<List<Number>> rows = new ArrayList<>();
    data.forEach(
        (at, it) ->
            rows.add(
                List.of(at, it.runs(), it.mean(), it.error(), it.least(), it.median(), it.most())));
    List<String> columns =
        List.of(x, "runs", y + "_mean", "standard_error", "least", "median", "most");
    return new Exhibit(
        NAMES.get(number - 1), "Figure " + number + ". " + title, caption, chart, columns, rows);
  }

  private static List<Series> means(Map<? extends Number, RunStatistics> data) {
    return new ArrayList<>(
        List.of(
            new Series.Band(
                MEAN, band(data, it -> it.interval().low(), it -> it.interval().high())),
            new Series.Line(MEAN, points(data, RunStatistics::mean)),
            new Series.Dots(MEAN, points(data, RunStatistics::mean))));
  }

  private static List<Series.Point> points(
      Map<? extends Number, RunStatistics> data, ToDoubleFunction<RunStatistics> y) {
    return data.entrySet().stream()
        .map(at -> new Series.Point(at.getKey().doubleValue(), y.applyAsDouble(at.getValue())))
        .toList();
  }

  private static List<Series.Interval> band(
      Map<? extends Number, RunStatistics> data,
      ToDoubleFunction<RunStatistics> low,
      ToDoubleFunction<RunStatistics> high) {
    return data.entrySet().stream()
        .map(
            at ->
                new Series.Interval(
                    at.getKey().doubleValue(),
                    low.applyAsDouble(at.getValue()),
                    high.applyAsDouble(at.getValue())))
        .toList();
  }
}
