package org.scripwatch.launch.internal.posts;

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
  private final Consumer<String> notices;

  LineRows(RowText text, Consumer<String> notices) {
    this.text = text;
    this.notices = notices;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (text.startRow()) {
      String line = text.between(0, text.endOfLine(0));
      text.pass(line.length());
      if (text.line() <= TableHead.MOST_LINES && TableHead.looksLikeTable(line)) {
        notices.accept(text.name() + MAY_BE_A_TABLE);
      }
      if (!line.isBlank()) {
        return new Row(text.line(), ONLY_TEXT, List.of(line));
      }
    }
    return null;
  }
}
