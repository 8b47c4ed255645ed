package org.scripwatch.launch.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.scripwatch.bank.internal.storage.AtomicFile;

/** A CSV file that appears whole or not at all, and in which no cell is a spreadsheet formula. */
public final class CsvFile {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("'*(?:[\\t\\r\\n]|\\s*[-=+@])");
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final CSVPrinter printer;

  /** The rows of a table, which are written one by one so that they need not fit in memory. */
  public interface Content {
    /** Writes every row, the header first. */
    void writeTo(CsvFile table) throws IOException;
  }

  private CsvFile(CSVPrinter printer) {
    this.printer = printer;
  }

  /** Writes or replaces the file. */
  public static void write(Path file, Content content) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          try (var printer = new CSVPrinter(new OutputStreamWriter(out, UTF_8), FORMAT)) {
            content.writeTo(new CsvFile(printer));
          }
        });
  }

  /** Writes the rows to a stream, which stays open. */
  public static void write(Appendable out, Content content) throws IOException {
    content.writeTo(new CsvFile(new CSVPrinter(out, FORMAT)));
  }

  /** A cell as it was before an apostrophe was put in front, to keep it from being a formula. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  /** Whether a spreadsheet reads this text as a number. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Writes a row of texts and numbers. A number that is not finite becomes an empty cell. */
  public void row(List<?> cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof String text) {
        printer.print(FORMULA.matcher(text).lookingAt() && !isNumber(text) ? "'" + text : text);
      } else {
        printer.print(cell instanceof Double number && !Double.isFinite(number) ? "" : cell);
      }
    }
    printer.println();
  }
}
