package org.scripwatch.launch.internal.posts;

import java.io.IOException;
import java.io.Reader;
import org.scripwatch.input.BadInputException;

/**
 * A file's text on its way to a parser. It knows the line on which the current row began, and stops
 * a runaway row before that fills the heap.
 */
final class RowText extends Reader {
  /** Room for the longest post with every character escaped, and for the columns beside it. */
  private static final int MAX_ROW_CHARS = 7 * Columns.MAX_POST_BYTES;

  private final Reader text;
  private final String name;
  private long line = 1;
  private long taken;

  RowText(Reader text, String name) {
    this.text = text;
    this.name = name;
  }

  void startRow(long line) {
    this.line = line;
    taken = 0;
  }

  long line() {
    return line;
  }

  String place() {
    return place(line);
  }

  String place(long line) {
    return name + ", line " + line;
  }

  BadInputException error(String cause) {
    return new BadInputException(place(), cause);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (taken > MAX_ROW_CHARS) {
      throw error("this row is far over the limit of 1 MB a post; is a quote left open?");
    }
    int count = text.read(target, offset, length);
    taken += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
