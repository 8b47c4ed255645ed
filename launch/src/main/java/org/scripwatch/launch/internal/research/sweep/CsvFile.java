package org.scripwatch.launch.internal.research.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A CSV file that appears whole or not at all, and in which no cell is a formula. */
final class CsvFile implements Closeable {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[-=+@]");
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final Path file;
  private final Path draft;
  private final CSVPrinter printer;

  CsvFile(Path file) throws IOException {
    this.file = file;
    draft = file.resolveSibling(file.getFileName() + ".part");
    printer = new CSVPrinter(Files.newBufferedWriter(draft), FORMAT);
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Writes a row of texts and numbers. What is not a number is left empty. */
  void row(List<?> cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof String text) {
        printer.print(FORMULA.matcher(text).lookingAt() && !isNumber(text) ? "'" + text : text);
      } else {
        printer.print(cell instanceof Double number && !Double.isFinite(number) ? "" : cell);
      }
    }
    printer.println();
  }

  /** Gives the finished file its name. */
  void publish() throws IOException {
    printer.close();
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    printer.close();
    Files.deleteIfExists(draft);
  }
}
