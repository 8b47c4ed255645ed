package org.scripwatch.launch.internal.batch.input.plain;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.launch.internal.batch.input.table.TableHead;

/** Plain text, in which every line that is not blank is a post. */
public final class LineRows implements Rows {
  public static final String MAY_BE_A_TABLE =
      ": read as one post a line; if it is a table, give --text-column";
  private static final Row.Header ONLY_TEXT = new Row.Header(1, List.of("text"));

  private final RowText text;
  private final Consumer<String> warnings;

  public LineRows(RowText text, Consumer<String> warnings) {
    this.text = text;
    this.warnings = warnings;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (text.startRow()) {
      String line = text.between(0, text.endOfLine(0));
      text.pass(line.length());
      if (text.line() <= TableHead.MOST_LINES && TableHead.looksLikeTable(line)) {
        warnings.accept(text.name() + MAY_BE_A_TABLE);
      }
      if (!line.isBlank()) {
        return new Row(text.line(), ONLY_TEXT, List.of(line));
      }
    }
    return null;
  }
}
