package org.scripwatch.launch.internal.posts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** CSV and its relatives, quoted as in RFC 4180. The first row fixes the columns. */
final class TableRows implements Rows {
  private final RowText text;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final boolean header;
  private final Consumer<String> notices;
  private Row.Header columns = new Row.Header(1, List.of());
  private int named;

  TableRows(RowText text, char separator, boolean header, Consumer<String> notices)
      throws IOException {
    this.text = text;
    this.parser = CSVFormat.RFC4180.builder().setDelimiter(separator).get().parse(text);
    this.records = parser.iterator();
    this.header = header;
    this.notices = notices;
  }

  @Override
  public @Nullable Row next() throws IOException {
    List<String> cells = nextCells();
    if (cells != null && columns.names().isEmpty()) {
      columns = new Row.Header(text.line(), header ? cells : Collections.nCopies(cells.size(), ""));
      named = header ? filled(cells) : cells.size();
      cells = header ? nextCells() : cells;
    }
    if (cells == null) {
      return null;
    }
    int filled = filled(cells);
    if (filled > columns.names().size()) {
      throw text.error(
          "this row has %s cells but the first has %s; put quotes around a text that holds the separator"
              .formatted(filled, columns.names().size()));
    }
    if (filled > named) {
      notices.accept(text.place() + ": a cell stands under no name; is part of the text in it?");
    }
    return new Row(text.line(), columns, new ArrayList<>(cells));
  }

  private @Nullable List<String> nextCells() throws IOException {
    try {
      while (true) {
        text.startRow(parser.getCurrentLineNumber() + 1);
        if (!records.hasNext()) {
          return null;
        }
        List<String> cells = List.of(records.next().values());
        if (filled(cells) > 0) {
          return cells;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw text.error(
            "a quoted cell does not close properly; end it with \" and write a quote inside it as \"\"");
      }
      throw e.getCause();
    }
  }

  /** How many cells there are without the blank ones at the end. */
  private static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isBlank()) {
      count--;
    }
    return count;
  }
}
