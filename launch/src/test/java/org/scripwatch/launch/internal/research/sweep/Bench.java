package org.scripwatch.launch.internal.research.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.scripwatch.launch.Cli;

/** Gives commands in this JVM, with {@code @} standing for a folder. */
record Bench(Path folder) {
  Cli.Result run(String line) {
    return new Cli(folder).here(line);
  }

  Cli.Result succeed(String line) {
    Cli.Result result = run(line);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  String refuse(String line) {
    Cli.Result result = run(line);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    return result.err();
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  List<CSVRecord> rows(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(read(name), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
