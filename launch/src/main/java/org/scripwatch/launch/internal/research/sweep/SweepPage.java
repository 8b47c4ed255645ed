package org.scripwatch.launch.internal.research.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.page.Chart;
import org.scripwatch.launch.internal.output.page.Figure;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;

/** A sweep's page: a plot for each figure, and the first cells as a table. */
final class SweepPage {
  static final String FILE = "report.html";
  static final String PLOTS = "plots";

  private static final int MOST_ROWS = 200;

  private final Grid grid;
  private final List<String> figures;
  private final Curves curves;
  private final List<Cell> cells = new ArrayList<>();

  record Cell(int number, List<String> labels, List<Interval> means) {}

  record Row(int number, List<String> labels, String mean) {}

  record Plot(String heading, String column, Figure figure, List<Row> rows) {}

  record Setting(String name, String value) {}

  SweepPage(Grid grid, List<String> figures) {
    this.grid = grid;
    this.figures = figures;
    curves = new Curves(grid);
  }

  void add(List<Interval> means, int cell) {
    curves.add(means, cell);
    if (cell < MOST_ROWS) {
      cells.add(new Cell(cell + 1, grid.labels(cell), means));
    }
  }

  String html(List<String> warnings) {
    List<String> varied = grid.columns();
    String title = varied.isEmpty() ? "One scenario" : "A sweep of " + String.join(", ", varied);
    List<Setting> settings = new ArrayList<>();
    grid.experiment()
        .forEach(
            (name, value) ->
                settings.add(
                    new Setting(name, value instanceof String text ? text : Json.line(value))));
    return Page.render(
        title,
        SweepPage.class,
        "sweep",
        Map.of(
            "title",
            title,
            "cells",
            Numbers.count(grid.cells(), "cell"),
            "runs",
            Numbers.count(grid.repetitions(), "run"),
            "repeated",
            grid.repetitions() > 1,
            "omission",
            curves.omission(),
            "warnings",
            warnings,
            "varied",
            varied,
            "listed",
            grid.cells() > MOST_ROWS ? "The first " + MOST_ROWS + " cells" : "The numbers",
            "plots",
            IntStream.range(0, figures.size()).mapToObj(this::plot).toList(),
            "settings",
            settings));
  }

  private Plot plot(int figure) {
    String column = figures.get(figure);
    String heading = heading(column);
    return new Plot(
        heading,
        column,
        Figure.of(chart(figure), heading),
        cells.stream()
            .map(cell -> new Row(cell.number(), cell.labels(), spell(cell.means().get(figure))))
            .toList());
  }

  /** A type's name may hold anything, so it is left out of a file's name unless it is plain. */
  void writePlots(OutFolder folder) throws IOException {
    Files.createDirectories(folder.path().resolve(PLOTS));
    for (int figure = 0; figure < figures.size(); figure++) {
      String name =
          figures.get(figure).matches("[\\w-][\\w.-]{0,99}")
              ? figures.get(figure)
              : "figure-" + (figure + 1);
      folder.write(PLOTS + "/" + name + ".svg", chart(figure).svg());
    }
  }

  private Chart chart(int figure) {
    String words =
        figures.get(figure).replaceAll("(?<=[a-z])(?=[A-Z])|\\.", " ").toLowerCase(Locale.ROOT);
    return curves.chart(figure, words);
  }

  private static String heading(String column) {
    if (column.equals(Player.EQUILIBRIUM) || column.equals(Player.REGRET)) {
      return column.equals(Player.REGRET)
          ? "A member's regret in a time unit, by the theory"
          : "Whether the threshold is an equilibrium (1) or not (0), by the theory";
    }
    for (Measure measure : Measure.values()) {
      if (Words.camel(measure).equals(column)) {
        return Character.toUpperCase(measure.meaning().charAt(0)) + measure.meaning().substring(1);
      }
    }
    for (Score score : Score.values()) {
      if (score.key().equals(column)) {
        return score.title() + " (" + score.unit() + ")";
      }
    }
    return column;
  }

  private static String spell(Interval mean) {
    String form = Double.isNaN(mean.low()) ? "%.4f" : "%.4f (%.4f to %.4f)";
    return Double.isNaN(mean.mean())
        ? "n/a"
        : String.format(Locale.ROOT, form, mean.mean(), mean.low(), mean.high());
  }
}
