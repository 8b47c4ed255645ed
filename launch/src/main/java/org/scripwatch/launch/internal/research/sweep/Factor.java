package org.scripwatch.launch.internal.research.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.page.Numbers;

/**
 * A varied setting.
 *
 * @param name a key, or a path into one, with dots between its steps
 * @param size how many values it takes
 * @param values each value by its index, since a range may be long
 */
record Factor(String name, String place, int size, IntFunction<Yaml> values) {
  private static final int MOST_VALUES = 1_000_000;
  private static final String DECIMAL =
      "([+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eE][+-]?\\d{1,2})?)";
  private static final Pattern NUMBER = Pattern.compile(DECIMAL + "(?: ?/ ?" + DECIMAL + ")?");

  /** Reads a list, or a range. */
  static Factor read(Yaml.Entry entry) {
    String name = entry.key().text();
    Yaml given = entry.value();
    if (given instanceof Yaml.Mapping) {
      return range(name, entry.key().place(), given.mapping(List.of("from", "to", "step")));
    }
    List<Yaml> values = given.list();
    if (values.isEmpty()) {
      throw given.error(name + " has no values; give at least one");
    }
    Set<String> seen = new HashSet<>();
    for (Yaml value : values) {
      if (!seen.add(label(value))) {
        throw value.error(name + " takes " + label(value) + " twice; use repetitions for that");
      }
    }
    return new Factor(name, entry.key().place(), values.size(), values::get);
  }

  /** In decimal arithmetic, so that ten steps of 0.1 end at exactly 1. */
  private static Factor range(String name, String place, Yaml.Mapping range) {
    BigDecimal from = decimal(range.get("from"));
    BigDecimal length = decimal(range.get("to")).subtract(from);
    BigDecimal step = range.find("step").map(Factor::decimal).orElse(BigDecimal.ONE);
    if (step.signum() == 0 || step.signum() == -length.signum()) {
      throw range.error("a step of " + spell(step) + " never leads from 'from' to 'to'");
    }
    BigDecimal steps = length.divideToIntegralValue(step);
    if (steps.compareTo(BigDecimal.valueOf(MOST_VALUES)) >= 0) {
      throw range.error(
          "this range has over " + Numbers.count(MOST_VALUES) + " values; take longer steps");
    }
    return new Factor(
        name,
        place,
        steps.intValue() + 1,
        i -> new Yaml.Scalar(range.place(), spell(from.add(step.multiply(BigDecimal.valueOf(i))))));
  }

  private static BigDecimal decimal(Yaml node) {
    if (!node.text().matches(DECIMAL)) {
      throw node.error("a range takes decimal numbers such as 0.25, not '" + node.text() + "'");
    }
    return new BigDecimal(node.text());
  }

  /** The steps from the scenario's top to the setting. */
  List<String> path() {
    return List.of(name.split("\\.", -1));
  }

  /** A value as tables show it. A fraction becomes a decimal, or a spreadsheet would see a date. */
  String label(int index) {
    return label(values.apply(index));
  }

  private static String label(Yaml value) {
    if (!(value instanceof Yaml.Scalar)) {
      return Json.line(Trees.plain(value));
    }
    Matcher number = NUMBER.matcher(value.text().strip());
    if (!number.matches()) {
      return value.text();
    }
    BigDecimal above = new BigDecimal(number.group(1));
    if (number.group(2) == null) {
      return spell(above);
    }
    BigDecimal below = new BigDecimal(number.group(2));
    return below.signum() == 0 ? value.text() : spell(above.divide(below, MathContext.DECIMAL64));
  }

  /** Whether its values can lie along an axis. */
  boolean isNumeric() {
    return IntStream.range(0, size).allMatch(i -> CsvFile.isNumber(label(i)));
  }

  private static String spell(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
