package org.scripwatch.launch.internal.batch.input;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Which of a row's cells are the parts of its message, and the fields that the norms read. */
final class LogColumns {
  private final ColumnNames finder;
  private final Map<LogPart, Integer> parts = new EnumMap<>(LogPart.class);
  private final int[] fields;
  private final boolean isExport;
  private final int missed;
  private final int empty;

  LogColumns(List<String> names, String place, Scenario scenario, List<String> fieldNames) {
    finder = new ColumnNames(names, place);
    isExport = ExportColumns.begin(names);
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
    for (LogPart needed : List.of(LogPart.CONVERSATION, LogPart.ACT, LogPart.TIME)) {
      if (!has(needed)) {
        throw needed.absence(finder, scenario);
      }
    }
    fields =
        fieldNames.stream()
            .mapToInt(
                field ->
                    isExport
                        ? names.indexOf(ExportColumns.columnOf(field))
                        : fieldColumn(field, place))
            .toArray();
  }

  ColumnNames finder() {
    return finder;
  }

  boolean has(LogPart part) {
    return column(part) != ColumnNames.NONE;
  }

  /** A part as it stands in the row; empty if it is missing. */
  String exact(Row row, LogPart part) {
    return cell(row, column(part));
  }

  String trimmed(Row row, LogPart part) {
    return isExport ? exact(row, part) : ColumnNames.trimmed(exact(row, part));
  }

  /** In an export, a deadline that is known to have passed; otherwise empty. */
  String missed(Row row) {
    return cell(row, missed);
  }

  /** The values of the fields, in the order of their names; null where one is missing. */
  List<@Nullable String> fields(Row row) {
    List<@Nullable String> values = new ArrayList<>(fields.length);
    for (int column : fields) {
      String value = isExport ? cell(row, column) : ColumnNames.trimmed(cell(row, column));
      values.add(!value.isEmpty() || isThereButEmpty(row, column) ? value : null);
    }
    return values;
  }

  boolean hasField(int field) {
    return fields[field] != ColumnNames.NONE;
  }

  String describe(LogPart part) {
    return finder.describe(column(part));
  }

  /** Only an export tells an empty field from a missing one. */
  private boolean isThereButEmpty(Row row, int column) {
    return isExport
        && column != ColumnNames.NONE
        && (row.header().separator().isEmpty()
            || ExportColumns.lists(cell(row, empty), row.header().names().get(column)));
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
