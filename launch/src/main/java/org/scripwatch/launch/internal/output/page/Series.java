package org.scripwatch.launch.internal.output.page;

import java.util.List;

/** Something drawn on a chart. Series with the same name share a colour and a legend entry. */
public sealed interface Series {

  /** What the legend says. */
  String name();

  /** A place on a chart. */
  record Point(double x, double y) {}

  /** A range of y at one x. */
  record Interval(double x, double low, double high) {}

  /** Bars centred on their x, each {@code width} wide in the x axis's units. */
  record Bars(String name, List<Point> points, double width) implements Series {}

  /** A line through the points, in their order. */
  record Line(String name, List<Point> points) implements Series {}

  /** A dot at each point. */
  record Dots(String name, List<Point> points) implements Series {}

  /** A pale error band, usually named as the line that it surrounds. */
  record Band(String name, List<Interval> intervals) implements Series {}

  /** A dashed upright line, as tall as the data. */
  record Mark(String name, double x) implements Series {}
}
