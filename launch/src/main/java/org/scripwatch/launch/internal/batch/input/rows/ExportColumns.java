package org.scripwatch.launch.internal.batch.input.rows;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.launch.internal.output.Json;

/**
 * The columns that {@code export} writes, by which a log is known to be one. In such a log each
 * field is just what the norms saw: its name counts to the letter, its value is not trimmed, and no
 * other column is taken for a field.
 */
public final class ExportColumns {
  /** Every row begins with these. */
  public static final List<String> OWN =
      List.of("post", "time", "conversation", "act", "from", "to", "text", "outcome", "norm");

  /**
   * The last deadline that was missed among a message's obligations. It shows that time has passed
   * it, though no later message may.
   */
  public static final String MISSED = "missed";

  /**
   * In CSV, which has no other way to tell them from missing ones, the columns of a message's empty
   * fields.
   */
  public static final String EMPTY = "empty";

  /** What XES calls the act, the time and the sender. */
  public static final List<String> OF_XES =
      List.of("concept:name", "time:timestamp", "org:resource");

  private static final String FIELD = "field:";
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private ExportColumns() {}

  /** The column of a field: its name, unless that could be taken for something else. */
  public static String columnOf(String field) {
    boolean isTaken =
        OWN.contains(field)
            || OF_XES.contains(field)
            || field.equals(MISSED)
            || field.equals(EMPTY)
            || field.startsWith(FIELD)
            || field.startsWith("case:");
    return isTaken || field.isEmpty() || !Character.isLetter(field.charAt(0))
        ? FIELD + field
        : field;
  }

  /** The cell of {@link #EMPTY} for these columns. */
  public static String listOf(Stream<String> columns) {
    return columns
        .map(column -> Line.of(column).replace(";", "%3B"))
        .collect(Collectors.joining(";"));
  }

  /** A row of these columns, as it would be read from JSON. */
  public static Row row(long line, Map<String, @Nullable Object> cells) {
    List<@Nullable String> values = new ArrayList<>();
    cells
        .values()
        .forEach(
            cell ->
                values.add(
                    cell == null
                        ? null
                        : cell instanceof List ? Json.line(cell) : cell.toString()));
    return new Row(line, new Row.Header(line, List.copyOf(cells.keySet())), values);
  }

  /** The field that a column holds, if it holds one. */
  public static Optional<String> fieldIn(String column) {
    return Optional.of(column.startsWith(FIELD) ? column.substring(FIELD.length()) : column)
        .filter(field -> columnOf(field).equals(column));
  }

  public static boolean lists(String cell, String column) {
    return (";" + cell + ";").contains(";" + listOf(Stream.of(column)) + ";");
  }

  public static boolean begin(List<String> names) {
    return names.size() >= OWN.size() && names.subList(0, OWN.size()).equals(OWN);
  }

  /** In UTC, to the millisecond; null for none. */
  public static @Nullable String time(OptionalLong time) {
    return time.isPresent() ? TIME.format(Instant.ofEpochMilli(time.getAsLong())) : null;
  }
}
