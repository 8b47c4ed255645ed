package org.scripwatch.launch.internal.research.compare;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.engine.internal.rivals.Comparison;
import org.scripwatch.engine.internal.rivals.Environment;
import org.scripwatch.engine.internal.rivals.Score;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.input.internal.Words;

/**
 * One score as a vector figure: a panel for each condition, a dot for each mechanism, one scale.
 */
final class DotPlot {
  static final int PANELS_ON_A_DESK = 5;

  private static final int PANEL = 156;
  private static final int GAP = 24;
  private static final int LINE = 19;
  private static final int HEAD = 26;
  private static final int FOOT = 26;
  private static final int LETTER = 7;

  private final ComparisonTables tables;
  private final Score score;
  private final double step;
  private final long firstTick;
  private final long lastTick;

  DotPlot(ComparisonTables tables, Score score) {
    this.tables = tables;
    this.score = score;
    // The baseline can lie so far out that it would squeeze all the others into one spot.
    DoubleSummaryStatistics range =
        tables.results().stream()
            .filter(result -> !result.mechanism().equals(ComparisonPage.BASELINE))
            .map(result -> result.get(score))
            .flatMap(interval -> Stream.of(interval.low(), interval.high()))
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics();
    range.accept(0);
    double least = (range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1) / 3;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    step = decade * IntStream.of(1, 2, 5).filter(m -> m * decade >= least).findFirst().orElse(10);
    firstTick = (long) Math.floor(range.getMin() / step + 1e-9);
    lastTick = Math.max(firstTick + 1, (long) Math.ceil(range.getMax() / step - 1e-9));
  }

  /** The figure, with at most so many panels side by side. */
  String svg(int mostColumns) {
    List<Environment> conditions = tables.conditions();
    List<Comparison.Result> first = tables.under(conditions.get(0));
    int columns = Math.min(mostColumns, conditions.size());
    int left = 20 + LETTER * first.stream().mapToInt(r -> r.mechanism().length()).max().orElse(0);
    int rowHeight = HEAD + first.size() * LINE + FOOT;
    int width = Math.max(340, left + columns * PANEL);
    int height = ((conditions.size() - 1) / columns + 1) * rowHeight + LINE;
    List<String> parts = new ArrayList<>();
    parts.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %s %s' width='%s' height='%s' font-family='sans-serif' font-size='12'>"
            .formatted(width, height, width, height));
    parts.add("<rect width='100%' height='100%' fill='#fff'/>");
    for (int panel = 0; panel < conditions.size(); panel++) {
      parts.add(
          "<g transform='translate(%s %s)'>"
              .formatted(left + panel % columns * PANEL, panel / columns * rowHeight + HEAD));
      drawPanel(parts, conditions.get(panel), panel % columns == 0);
      parts.add("</g>");
    }
    parts.add(text(width / 2.0, height - 5, "middle", score.title() + " (" + score.unit() + ")"));
    parts.add("</svg>\n");
    return String.join("\n", parts);
  }

  private void drawPanel(List<String> parts, Environment condition, boolean named) {
    List<Comparison.Result> results = tables.under(condition);
    int bottom = results.size() * LINE;
    parts.add(text((PANEL - GAP) / 2.0, -9, "middle", Words.of(condition)));
    for (long tick = firstTick; tick <= lastTick; tick++) {
      double x = x(tick * step);
      String label = String.format(Locale.ROOT, "%.6f", tick * step).replaceFirst("\\.?0+$", "");
      parts.add(line(x, 0, x, bottom, tick == 0 ? "#888" : "#ddd"));
      parts.add("<g font-size='10'>" + text(x, bottom + 14, "middle", label) + "</g>");
    }
    for (int row = 0; row < results.size(); row++) {
      Comparison.Result result = results.get(row);
      Interval interval = result.get(score);
      double y = (row + 0.5) * LINE;
      boolean scrip = result.mechanism().equals(ComparisonPage.SCRIP);
      String colour = scrip ? "#c4560c" : "#24476f";
      parts.add(line(0, y, PANEL - GAP, y, "#eee"));
      if (named) {
        parts.add(text(-10, y + 4, "end", result.mechanism()));
      }
      String mean = String.format(Locale.ROOT, "%.2f", interval.mean());
      if (x(interval.mean()) < 0) {
        parts.add(text(0, y + 4, "start", "← " + mean));
      } else if (x(interval.mean()) > PANEL - GAP) {
        parts.add(text(PANEL - GAP, y + 4, "end", mean + " →"));
      } else if (Double.isFinite(interval.low())) {
        parts.add(line(x(interval.low()), y, x(interval.high()), y, colour));
        parts.add(
            "<circle cx='%s' cy='%s' r='3.2' stroke-width='1.5' stroke='%s' fill='%s'/>"
                .formatted(x(interval.mean()), y, colour, scrip ? "#fff" : colour));
      }
    }
  }

  private double x(double value) {
    return Math.rint(10 * (PANEL - GAP) * (value / step - firstTick) / (lastTick - firstTick)) / 10;
  }

  private static String line(double x1, double y1, double x2, double y2, String colour) {
    return "<path d='M%s %sL%s %s' stroke='%s'/>".formatted(x1, y1, x2, y2, colour);
  }

  /** Needs no escaping: a mechanism's name is a plain word, and all else is ours. */
  private static String text(double x, double y, String anchor, String words) {
    return "<text x='%s' y='%s' text-anchor='%s'>%s</text>".formatted(x, y, anchor, words);
  }
}
