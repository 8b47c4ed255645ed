package org.scripwatch.launch.internal.batch.input;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Plain text, in which every line that is not blank is a post. */
final class LineRows implements Rows {
  static final String MAY_BE_A_TABLE =
      ": read as one post a line; if it is a table, give --text-column";

  private static final Row.Header ONLY_TEXT = new Row.Header(1, List.of("text"));

  private final RowText text;
  private final Consumer<String> warnings;

  LineRows(RowText text, Consumer<String> warnings) {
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
