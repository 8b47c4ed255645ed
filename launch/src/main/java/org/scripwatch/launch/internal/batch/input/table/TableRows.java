package org.scripwatch.launch.internal.batch.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;

/** CSV and its relatives. The first row fixes the columns. */
final class TableRows implements Rows {
  private final RowText text;
  private final Cells table;
  private final char separator;
  private final boolean header;
  private final Contents contents;
  private Row.@Nullable Header columns;
  private boolean isFromR;

  TableRows(
      RowText text, char separator, boolean header, Contents contents, Consumer<String> warnings) {
    this.contents = contents;
    this.text = text;
    this.table = new Cells(text, separator, warnings);
    this.separator = separator;
    this.header = header;
  }

  @Override
  public @Nullable Row next() throws IOException {
    List<String> cells = table.next();
    if (cells != null && columns == null) {
      List<String> names = header ? cells : Collections.nCopies(cells.size(), "");
      columns = new Row.Header(text.line(), names, Cells.filled(cells), String.valueOf(separator));
      if (header) {
        table.followSpacing(cells);
        isFromR = contents.mayBeMissing() && table.quoted().cardinality() == cells.size();
        cells = table.next();
      }
    }
    if (cells == null || columns == null) {
      return null;
    }
    // A sheet's cells cannot slip into other columns, so its rows may have any width.
    if (text.isSheet()) {
      cells.addAll(Collections.nCopies(Math.max(0, columns.names().size() - cells.size()), ""));
    }
    int filled = Cells.filled(cells);
    if (filled > columns.names().size() && !text.isSheet()) {
      throw text.error(
          "this row has %s cells but the first has %s; put quotes around a text that holds the separator"
              .formatted(filled, columns.names().size()));
    }
    List<@Nullable String> values = new ArrayList<>(cells);
    // R puts quotes round its header and every text, so a bare NA is none of them.
    for (int i = 0; isFromR && i < cells.size(); i++) {
      if (!table.quoted().get(i) && cells.get(i).equals(Row.NA)) {
        values.set(i, null);
      }
    }
    return new Row(text.line(), columns, values);
  }
}
