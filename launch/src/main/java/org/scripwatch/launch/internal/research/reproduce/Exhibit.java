package org.scripwatch.launch.internal.research.reproduce;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.launch.internal.output.page.Chart;

/**
 * A figure with its data.
 *
 * @param name the name of its files, without the extension
 * @param rows numbers under the {@code columns}
 */
record Exhibit(
    String name,
    String title,
    String caption,
    Chart chart,
    List<String> columns,
    List<List<Number>> rows) {

  /** The figure as a PNG file; empty on a machine with no fonts. */
  Optional<byte[]> png() {
    return chart.png(640, 400);
  }

  void writeData(CsvFile table) throws IOException {
    table.row(columns);
    for (List<Number> row : rows) {
      table.row(row);
    }
  }
}
