package org.scripwatch.launch.internal.batch.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.RowText;

/**
 * Cuts a table into cells, quoted as in RFC 4180. Commons CSV cannot go back to a quote that turns
 * out to be text, nor stop a row of millions of cells before it fills the heap.
 */
final class Cells {
  private static final int OPEN = -1;

  private final RowText text;
  private final char separator;
  private final Consumer<String> warnings;
  private final BitSet quoted = new BitSet();
  private boolean doubted;
  private int spacedColumns;

  Cells(RowText text, char separator, Consumer<String> warnings) {
    this.text = text;
    this.separator = separator;
    this.warnings = warnings;
  }

  /** How many cells there are without the blank ones at the end. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isBlank()) {
      count--;
    }
    return count;
  }

  /** Under a header typed as {@code id, text}, that space belongs to the separator in every row. */
  void followSpacing(List<String> header) {
    int used = filled(header);
    if (used > 1 && header.subList(1, used).stream().allMatch(name -> name.matches(" .*\\S"))) {
      spacedColumns = used;
    }
  }

  /** The cells of the next row that is not empty, or null at the end. */
  @Nullable List<String> next() throws IOException {
    while (text.startRow()) {
      List<String> cells = new ArrayList<>();
      quoted.clear();
      int end = cell(0, cells);
      while (text.at(end) == separator) {
        text.requireRoom(cells.size());
        end = cell(end + 1, cells);
      }
      text.pass(end);
      if (filled(cells) > 0) {
        return cells;
      }
    }
    return null;
  }

  /** Which cells of the last row stood in quotes. */
  BitSet quoted() {
    return quoted;
  }

  /** Adds the cell that starts here, and returns where it ends. */
  private int cell(int from, List<String> cells) throws IOException {
    int open = afterPadding(from);
    if (text.at(open) == '"') {
      int close = closingQuote(open);
      if (close != OPEN && !swallowsRows(open, close, cells.size())) {
        quoted.set(cells.size());
        cells.add(text.between(open + 1, close).replace("\"\"", "\""));
        return afterPadding(close + 1);
      }
      if (separator != '\t' && open == from) {
        throw text.error(
            "a quoted cell does not close properly; end it with \" and write a quote inside it as \"\"");
      }
    }
    int end = from;
    while (!endsCell(end)) {
      end++;
    }
    boolean spaced = !cells.isEmpty() && cells.size() < spacedColumns && text.at(from) == ' ';
    cells.add(text.between(spaced && from < end ? from + 1 : from, end));
    return end;
  }

  private int closingQuote(int open) throws IOException {
    int furthest = separator == '\t' ? RowText.MAX_ROW_CHARS - 1 : Integer.MAX_VALUE;
    for (int i = open + 1; i < furthest && text.at(i) != RowText.END; i++) {
      if (text.at(i) == '"') {
        if (text.at(i + 1) != '"') {
          return endsCell(afterPadding(i + 1)) ? i : OPEN;
        }
        i++;
      }
    }
    return OPEN;
  }

  /** Whether one text merely starts with a quote and that of a later row ends with one. */
  private boolean swallowsRows(int open, int close, int column) throws IOException {
    if (separator != '\t'
        || text.isSheet()
        || text.between(open, close).lines().limit(2).count() < 2) {
      return false;
    }
    // Only tabs inside the quotes count: those after them fit either reading.
    String lines = text.between(open, close + 1);
    boolean rows =
        column == 0
            ? lines.lines().filter(l -> !l.isBlank() && tabs(l) == 0).count() == 1
                && tabs(lines.lines().findFirst().orElseThrow()) > 0
            : lines.lines().skip(1).allMatch(l -> l.isBlank() || tabs(l) >= column);
    if (!rows) {
      return false;
    }
    if (!doubted) {
      doubted = true;
      warnings.accept(
          text.place()
              + ": a quote closes on a later line, but each line looks like a row, so such quotes"
              + " are read as text; if they enclose one text, save the file as CSV");
    }
    return true;
  }

  private static long tabs(String line) {
    return line.chars().filter(c -> c == '\t').count();
  }

  private int afterPadding(int from) throws IOException {
    int end = from;
    while (separator != '\t' && text.at(end) == ' ') {
      end++;
    }
    return end;
  }

  private boolean endsCell(int offset) throws IOException {
    int c = text.at(offset);
    return c == separator || RowText.endsLine(c);
  }
}
