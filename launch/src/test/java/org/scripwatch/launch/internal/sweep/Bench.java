package org.scripwatch.launch.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.internal.cli.Frame;
import org.scripwatch.launch.internal.simulate.SimulateCommand;

/** Gives commands in this JVM, with {@code @} standing for a folder. */
record Bench(Path folder) {
  Cli.Result run(String line) {
    return run(Arrays.stream(line.split(" ")).map(word -> word.replace("@", folder + "/")));
  }

  Cli.Result run(Stream<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        new Frame(
                List.of(new SweepCommand(), new SimulateCommand()),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8))
            .run(arguments.toArray(String[]::new));
    return new Cli.Result(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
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
