package org.scripwatch.launch.internal.posts;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The formats in which every line that is not blank is a row. */
final class LineRows implements Rows {
  private static final Row.Header ONLY_TEXT = new Row.Header(1, List.of("text"));

  private final RowText text;
  private final BufferedReader lines;
  private final Function<String, Row> parser;
  private long count;

  LineRows(RowText text, Function<String, Row> parser) {
    this.text = text;
    this.lines = new BufferedReader(text);
    this.parser = parser;
  }

  /** The row for a line that is a post and nothing else. */
  static Row plain(String post, RowText text) {
    return new Row(text.line(), ONLY_TEXT, List.of(post));
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line;
    do {
      text.startRow(++count);
      line = lines.readLine();
    } while (line != null && line.isBlank());
    return line == null ? null : parser.apply(line);
  }
}
