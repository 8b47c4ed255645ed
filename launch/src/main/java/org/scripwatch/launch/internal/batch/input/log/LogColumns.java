package org.scripwatch.launch.internal.batch.input.log;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Which of a row's cells are the parts of its message, and which are its fields. */
final class LogColumns {
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.{0,40}");

  /** A time of day such as 083000, whose first zeros a spreadsheet may have dropped. */
  private static final Pattern BARE_CLOCK = Pattern.compile("\\d{1,6}");

  private static final Pattern BARE_DATE = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");

  private final List<String> names;
  private final ColumnNames finder;
  private final Map<LogPart, Integer> parts = new EnumMap<>(LogPart.class);
  private final Map<String, Integer> fields = new LinkedHashMap<>();
  private final boolean isExport;
  private final boolean hasTimeFormat;
  private final int missed;
  private final int empty;

  /**
   * @param wanted the fields that the norms read; null for every column that is no other part than
   *     a text
   */
  LogColumns(List<String> names, String place, Scenario scenario, @Nullable Set<String> wanted) {
    this.names = names;
    finder = new ColumnNames(names, place);
    isExport = ExportColumns.begin(names);
    hasTimeFormat = scenario.has(Key.TIME_FORMAT);
    missed = isExport ? names.indexOf(ExportColumns.MISSED) : ColumnNames.NONE;
    empty = isExport ? names.indexOf(ExportColumns.EMPTY) : ColumnNames.NONE;
    for (LogPart part : LogPart.values()) {
      parts.put(
          part,
          isExport && !scenario.has(part.key())
              ? names.indexOf(
                  part == LogPart.ID ? "post" : part == LogPart.GROUP ? "from" : Words.of(part))
              : part.find(finder, scenario));
    }
    if (!has(LogPart.CONVERSATION)
        && (scenario.has(Key.CONVERSATION_COLUMN) || !has(LogPart.FROM) || !has(LogPart.TO))) {
      throw LogPart.CONVERSATION.absence(finder, scenario);
    } else if (!has(LogPart.ACT)) {
      throw LogPart.ACT.absence(finder, scenario);
    }
    for (String field : wanted == null ? otherColumns() : wanted) {
      int column =
          isExport ? names.indexOf(ExportColumns.columnOf(field)) : fieldColumn(field, place);
      if (column != ColumnNames.NONE) {
        fields.put(field, column);
      }
    }
  }

  ColumnNames finder() {
    return finder;
  }

  /** Whether the cells are just what the norms saw. */
  boolean isExport() {
    return isExport;
  }

  boolean has(LogPart part) {
    return column(part) != ColumnNames.NONE;
  }

  /** A part as it stands in the row; empty if it is missing. */
  String exact(Row row, LogPart part) {
    int column = column(part);
    // R reads a case that is named NA as a missing value, and writes it back as one.
    boolean isNamedNa =
        part == LogPart.CONVERSATION
            && !row.header().separator().isEmpty()
            && column != ColumnNames.NONE
            && column < row.cells().size()
            && row.cells().get(column) == null;
    return isNamedNa ? Row.NA : cell(row, column);
  }

  String trimmed(Row row, LogPart part) {
    return isExport ? exact(row, part) : ColumnNames.trimmed(exact(row, part));
  }

  /** Its time, with the date in front if that has a column of its own; empty if it is missing. */
  String time(Row row) {
    String time = trimmed(row, LogPart.TIME);
    String date = column(LogPart.DATE) == column(LogPart.TIME) ? "" : trimmed(row, LogPart.DATE);
    if (date.isEmpty() || time.isEmpty()) {
      return time.equals(Row.NA) || time.equals("NaT") ? "" : time;
    }
    Matcher bare = BARE_DATE.matcher(date);
    boolean isBareClock =
        BARE_CLOCK.matcher(time).matches() && (bare.matches() || time.length() == 6);
    if (!isBareClock && !CLOCK.matcher(time).matches()) {
      return time;
    } else if (hasTimeFormat) {
      return date + " " + time;
    }
    return (bare.matches()
            ? bare.replaceFirst("$1-$2-$3")
            : date.replaceFirst("[ T]00:00(:00(\\.0+)?)?$", ""))
        + " "
        + (isBareClock
            ? Strings.padStart(time, 6, '0').replaceFirst("(..)(..)(..)", "$1:$2:$3")
            : time);
  }

  /** In an export, a deadline that is known to have passed; otherwise empty. */
  String missed(Row row) {
    return cell(row, missed);
  }

  /** The fields that have a column, whether or not a row fills it. */
  Set<String> fieldNames() {
    return fields.keySet();
  }

  /** The row's fields, as a new map. */
  Map<String, String> fields(Row row) {
    Map<String, String> values = new HashMap<>();
    fields.forEach(
        (name, column) -> {
          String value = isExport ? cell(row, column) : ColumnNames.trimmed(cell(row, column));
          if (!value.isEmpty() || isThereButEmpty(row, column)) {
            values.put(name, value);
          }
        });
    return values;
  }

  String describe(LogPart part) {
    return finder.describe(column(part));
  }

  /** A name that two columns have is left out, since no norm could read it. */
  private Set<String> otherColumns() {
    Map<String, Long> counts =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    isExport || column == column(LogPart.TEXT) || !parts.containsValue(column))
            .mapToObj(names::get)
            .flatMap(
                name ->
                    isExport
                        ? ExportColumns.fieldIn(name).stream()
                        : Stream.of(ColumnNames.trimmed(name)).filter(plain -> !plain.isEmpty()))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    counts.values().removeIf(count -> count > 1);
    return counts.keySet();
  }

  /** Only an export tells an empty field from a missing one. */
  private boolean isThereButEmpty(Row row, int column) {
    return isExport
        && (row.header().separator().isEmpty()
            || ExportColumns.lists(cell(row, empty), names.get(column)));
  }

  private int column(LogPart part) {
    return parts.getOrDefault(part, ColumnNames.NONE);
  }

  /** An exact name wins over one in another case. */
  private int fieldColumn(String field, String place) {
    int[] found = finder.all(name -> ColumnNames.trimmed(name).equals(field));
    if (found.length == 0) {
      found = finder.all(name -> ColumnNames.isSameName(name, field));
    }
    if (found.length > 1) {
      throw new BadInputException(
          place,
          "the norms read the field '" + field + "', but two columns have that name; rename one");
    }
    return found.length == 0 ? ColumnNames.NONE : found[0];
  }

  /** Spreadsheets leave out the empty cells at the end of a row. */
  private String cell(Row row, int column) {
    boolean there = column != ColumnNames.NONE && column < row.cells().size();
    String cell = there ? requireNonNullElse(row.cells().get(column), "") : "";
    return isExport && !row.header().separator().isEmpty() ? CsvFile.unguarded(cell) : cell;
  }
}
