package org.scripwatch.launch.internal.output.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Translates a chart for XChart, which can paint on any {@link Graphics2D}. */
final class Plot {
  private static final List<Color> PALETTE =
      IntStream.of(0x3572b8, 0xc96a10, 0x8a4fa8, 0x17876b, 0xc23b54, 0x66707c)
          .mapToObj(Color::new)
          .toList();
  private static final String TICKS = "#,##0.#########";
  private static final BasicStroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {5, 4}, 0);
  private static final BasicStroke SWATCH =
      new BasicStroke(9, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);

  private final Chart chart;
  private final XYChart canvas;
  private final List<String> names;
  private final DoubleSummaryStatistics heights;

  Plot(Chart chart, int width, int height) {
    this.chart = chart;
    canvas = new XYChart(width, height);
    names = chart.series().stream().map(Series::name).distinct().toList();
    heights =
        chart.series().stream()
            .flatMap(Plot::data)
            .mapToDouble(Series.Point::y)
            .filter(chart.y()::shows)
            .summaryStatistics();
    canvas.setXAxisTitle(chart.x().title());
    canvas.setYAxisTitle(chart.y().title());
    style(canvas.getStyler());
    chart.series().forEach(this::add);
  }

  void paint(Graphics2D graphics) {
    if (canvas.getSeriesMap().isEmpty()) {
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
      graphics.setColor(Color.DARK_GRAY);
      graphics.drawString("Nothing to show", 16, canvas.getHeight() / 2);
    } else {
      canvas.paint(graphics, canvas.getWidth(), canvas.getHeight());
    }
  }

  private static Stream<Series.Point> data(Series series) {
    if (series instanceof Series.Bars bars) {
      return bars.points().stream();
    } else if (series instanceof Series.Line line) {
      return line.points().stream();
    } else if (series instanceof Series.Dots dots) {
      return dots.points().stream();
    } else if (series instanceof Series.Band band) {
      var outline = new ArrayList<Series.Point>();
      band.intervals().forEach(at -> outline.add(new Series.Point(at.x(), at.low())));
      Collections.reverse(outline);
      band.intervals().forEach(at -> outline.add(new Series.Point(at.x(), at.high())));
      return outline.stream();
    }
    return Stream.empty();
  }

  private Stream<Series.Point> path(Series series) {
    if (series instanceof Series.Mark mark) {
      return Stream.of(
          new Series.Point(mark.x(), floor()), new Series.Point(mark.x(), heights.getMax()));
    } else if (series instanceof Series.Bars bars) {
      // XChart's own bars need a category axis, on which no line or mark can lie between bars.
      return data(bars).filter(this::shown).flatMap(top -> corners(top, bars.width() / 2));
    }
    return data(series);
  }

  private Stream<Series.Point> corners(Series.Point top, double halfWidth) {
    return Stream.of(
        new Series.Point(top.x() - halfWidth, floor()),
        new Series.Point(top.x() - halfWidth, top.y()),
        new Series.Point(top.x() + halfWidth, top.y()),
        new Series.Point(top.x() + halfWidth, floor()));
  }

  /** Where bars and marks stand. */
  private double floor() {
    if (chart.y().logarithmic()) {
      return heights.getMin() / 2;
    }
    return chart.series().stream().anyMatch(Series.Bars.class::isInstance) ? 0 : heights.getMin();
  }

  private boolean shown(Series.Point point) {
    return chart.x().shows(point.x()) && chart.y().shows(point.y());
  }

  private void add(Series series) {
    List<Series.Point> points = path(series).filter(this::shown).toList();
    if (points.isEmpty()) {
      return;
    }
    String name = series.name();
    Color colour = PALETTE.get(names.indexOf(name) % PALETTE.size());
    if (chart.series().stream().filter(it -> it.name().equals(name)).allMatch(Plot::filled)) {
      // XChart misaligns a legend that mixes boxes with lines, so a thick line stands for a shape.
      trace(name, true, points.subList(0, 1), colour).setLineStyle(SWATCH);
    }
    XYSeries drawn = trace(name, !filled(series), points, colour);
    if (series instanceof Series.Dots) {
      drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarker(SeriesMarkers.CIRCLE);
    } else if (series instanceof Series.Mark) {
      drawn.setLineStyle(DASHED);
    } else if (series instanceof Series.Bars) {
      fill(drawn, colour, 215);
    } else if (series instanceof Series.Band) {
      fill(drawn, colour, 60);
    }
  }

  private XYSeries trace(String name, boolean forLegend, List<Series.Point> points, Color colour) {
    boolean listed = forLegend && !canvas.getSeriesMap().containsKey(name);
    XYSeries trace =
        canvas.addSeries(
            listed ? name : name + "#" + canvas.getSeriesMap().size(),
            points.stream().mapToDouble(Series.Point::x).toArray(),
            points.stream().mapToDouble(Series.Point::y).toArray());
    trace.setShowInLegend(listed);
    trace.setMarker(SeriesMarkers.NONE).setMarkerColor(colour).setLineColor(colour);
    return trace;
  }

  private static boolean filled(Series series) {
    return series instanceof Series.Bars || series instanceof Series.Band;
  }

  private static void fill(XYSeries shape, Color colour, int opacity) {
    shape.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
    shape.setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity));
    shape.setLineColor(new Color(0, true));
  }

  private void style(XYStyler style) {
    var font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    var ink = new Color(0x39414b);
    int legendWidth = names.stream().mapToInt(name -> 7 * name.length() + 40).sum();
    style.setLocale(Locale.ROOT);
    style.setXAxisLogarithmic(chart.x().logarithmic());
    style.setYAxisLogarithmic(chart.y().logarithmic());
    if (!chart.x().logarithmic()) {
      style.setXAxisDecimalPattern(TICKS);
    }
    if (!chart.y().logarithmic()) {
      style.setYAxisDecimalPattern(TICKS);
    }
    if (chart.y().fromZero()) {
      style.setYAxisMin(0.0);
    }
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartFontColor(ink);
    style.setPlotBorderVisible(false);
    style.setPlotGridVerticalLinesVisible(false);
    style.setPlotGridLinesColor(new Color(0xe2e5e9));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotTicksMarksVisible(false);
    style.setAxisTicksLineVisible(false);
    style.setAxisTicksMarksVisible(false);
    style.setAxisTickLabelsColor(ink);
    style.setAxisTickLabelsFont(font);
    style.setAxisTitleFont(font);
    style.setMarkerSize(6);
    style.setLegendVisible(names.size() > 1);
    style.setLegendFont(font);
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendPadding(6);
    style.setLegendSeriesLineLength(16);
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(
        legendWidth < canvas.getWidth()
            ? Styler.LegendLayout.Horizontal
            : Styler.LegendLayout.Vertical);
  }
}
