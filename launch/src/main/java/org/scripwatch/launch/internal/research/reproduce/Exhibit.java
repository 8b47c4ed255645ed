package org.scripwatch.launch.internal.research.reproduce;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.scripwatch.launch.internal.output.page.Chart;

/**
 * A figure with its data.
 *
 * @param name its files, less their endings
 * @param rows numbers under the {@code columns}
 */
record Exhibit(
    String name,
    String title,
    String caption,
    Chart chart,
    List<String> columns,
    List<List<Number>> rows) {

  /** Empty on a machine with no fonts. */
  Optional<byte[]> png() {
    return chart.png(640, 400);
  }

  String csv() throws IOException {
    var text = new StringBuilder();
    try (var printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
      printer.printRecord(columns);
      printer.printRecords(rows);
    }
    return text.toString();
  }
}
