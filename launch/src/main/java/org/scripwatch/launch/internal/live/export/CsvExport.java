package org.scripwatch.launch.internal.live.export;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.page.Numbers;

/** Rows as CSV. It reads them twice, since the header names every field. */
final class CsvExport {
  /** Half of what a spreadsheet or {@code check} takes. */
  private static final int MOST_COLUMNS = 8192;

  private static final Pattern PLAIN_NAME = Pattern.compile("[\\w.@:/-]+");

  private CsvExport() {}

  static long write(Selection rows, boolean ofFindings, boolean hasMessages, Console console)
      throws IOException {
    Set<String> columns =
        new LinkedHashSet<>(ofFindings ? ExportRows.OF_FINDINGS : ExportColumns.OWN);
    if (!ofFindings) {
      rows.forEach(
          row -> {
            columns.addAll(withEmpty(row).keySet());
            if (columns.size() > MOST_COLUMNS) {
              throw new Failure(
                  "these messages have more than "
                      + Numbers.count(MOST_COLUMNS)
                      + " different fields, which is too many for CSV; use --format jsonl");
            }
          });
    }

    // A deadline may be missed between the two readings.
    columns.addAll(ofFindings || !hasMessages ? List.of() : List.of(ExportColumns.MISSED));
    long[] count = {0};
    CsvFile.write(
        console.text(),
        table -> {
          table.row(List.copyOf(columns));
          count[0] =
              rows.forEach(
                  row ->
                      table.row(
                          columns.stream().map(withEmpty(row)::get).map(CsvExport::cell).toList()));
        });
    return count[0];
  }

  private static Map<String, @Nullable Object> withEmpty(Map<String, @Nullable Object> row) {
    String empty =
        ExportColumns.listOf(
            row.keySet().stream()
                .skip(ExportColumns.OWN.size())
                .filter(column -> "".equals(row.get(column))));
    if (!empty.isEmpty()) {
      row.put(ExportColumns.EMPTY, empty);
    }
    return row;
  }

  /** A list has semicolons between its items, unless one of them needs JSON's quotes. */
  static String cell(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().allMatch(item -> PLAIN_NAME.matcher(item.toString()).matches())
          ? list.stream().map(Object::toString).collect(joining(";"))
          : Json.line(list);
    }
    return value == null ? "" : value.toString();
  }
}
