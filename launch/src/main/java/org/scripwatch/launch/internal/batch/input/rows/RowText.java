package org.scripwatch.launch.internal.batch.input.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Locale;
import org.scripwatch.input.BadInputException;

/**
 * A file's text, seen from the start of the current row. A format looks ahead as far as it must,
 * then passes on to the next row; a runaway row is stopped before it fills the heap.
 */
public final class RowText {
  public static final int END = -1;

  public static final int MAX_TEXT_BYTES = 1 << 20;
  public static final int MAX_COLUMNS = 1 << 14;

  /** Room for the longest post with every character escaped, and for the columns beside it. */
  public static final int MAX_ROW_CHARS = 7 * MAX_TEXT_BYTES;

  private final Reader source;
  private final String name;
  private final StringBuilder held = new StringBuilder();
  private final char[] chunk = new char[1 << 13];
  private int start;
  private boolean ended;
  private boolean afterReturn;
  private boolean inCell;
  private long line = 1;
  private long rowLine = 1;

  public RowText(Reader source, String name) {
    this.source = source;
    this.name = name;
  }

  public static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == END;
  }

  public static boolean isTooLong(String text) {
    // No character takes more than three bytes, so short texts need no encoding.
    return text.length() > MAX_TEXT_BYTES / 3 && text.getBytes(UTF_8).length > MAX_TEXT_BYTES;
  }

  /** Refuses a further column once a row has the most that are allowed. */
  public void requireRoom(int columns) {
    if (columns >= MAX_COLUMNS) {
      throw error("this row is over the limit of 16,384 columns; are line ends missing?");
    }
  }

  /** The character so far ahead, or {@link #END}. Reads no further, since a pipe may then wait. */
  public int at(int offset) throws IOException {
    if (offset > MAX_ROW_CHARS) {
      throw error("this row is far over the limit of 1 MB a post; is a quote left open?");
    }
    while (start + offset >= held.length() && !ended) {
      if (start > held.length() / 2) {
        held.delete(0, start);
        start = 0;
      }
      int count = source.read(chunk);
      ended = count < 0;
      held.append(chunk, 0, Math.max(count, 0));
    }
    return start + offset < held.length() ? held.charAt(start + offset) : END;
  }

  public int endOfLine(int from) throws IOException {
    int end = from;
    while (!endsLine(at(end))) {
      end++;
    }
    return end;
  }

  /**
   * Copies what has come from so far ahead, up to a line's end. Gives how much that is, or {@link
   * #END}.
   */
  public int copy(int offset, char[] target, int from, int most) throws IOException {
    if (at(offset) == END) {
      return END;
    }
    int first = start + offset;
    int limit = Math.min(held.length(), first + most);
    int end = first + 1;
    while (end < limit && held.charAt(end - 1) != '\n') {
      end++;
    }
    held.getChars(first, end, target, from);
    return end - first;
  }

  /** The file's extension in lower case, before any {@code .gz}. */
  public String extension() {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return plain.substring(plain.lastIndexOf('.') + 1);
  }

  /** The offset of the next character that is no space. */
  public int afterSpace(int from) throws IOException {
    int end = from;
    while (Character.isWhitespace(at(end))) {
      end++;
    }
    return end;
  }

  /** Text that has been looked at. */
  public String between(int from, int to) {
    return held.substring(start + from, start + to);
  }

  /** Leaves behind text that has been looked at. Messages still name the row's first line. */
  public void pass(int count) {
    for (int end = start + count; start < end; start++) {
      char c = held.charAt(start);
      inCell ^= c == '"' && isSheet();
      if (!inCell && (c == '\r' || (c == '\n' && !afterReturn))) {
        line++;
      }
      afterReturn = c == '\r';
    }
  }

  /** Starts a row after any line ends, and tells whether there is one. */
  public boolean startRow() throws IOException {
    while (at(0) == '\n' || at(0) == '\r') {
      pass(1);
    }
    rowLine = line;
    // Some Windows tools end a file with Ctrl-Z.
    return at(0) != END && !(at(0) == 0x1A && at(1) == END);
  }

  /** All the text that has not been passed, for a format with a parser of its own. */
  public Reader rest() throws IOException {
    char[] ahead = held.substring(start).toCharArray();
    PushbackReader rest = new PushbackReader(source, ahead.length + 1);
    rest.unread(ahead);
    return rest;
  }

  /** Whether a line is a spreadsheet's row, however many line breaks its cells hold. */
  public boolean isSheet() {
    return source instanceof SheetText;
  }

  public String name() {
    return name;
  }

  public long line() {
    return rowLine;
  }

  public String place() {
    return place(rowLine);
  }

  public String place(long line) {
    return name + (isSheet() ? ", row " : ", line ") + line;
  }

  public BadInputException error(String cause) {
    return new BadInputException(place(), cause);
  }
}
