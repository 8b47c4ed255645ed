package org.scripwatch.launch.internal.batch.input.plain;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;

/**
 * A chat as WhatsApp exports it. A post begins with its time and its author, and may have more
 * lines.
 */
public final class ChatRows implements Rows {
  private static final String TIME =
      "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2,4},? \\d\\d?[:.]\\d\\d(?:[:.]\\d\\d)?(?:\\h?[AaPp]\\.?\\h?[Mm]\\.?)?";

  /** As Android writes it, or as an iPhone does. The chat's own notices have no author. */
  private static final Pattern HEAD =
      Pattern.compile(
          "\\x{200E}?(?:(" + TIME + ") - |\\[(" + TIME + ")] )(?:([^:\\r\\n]{1,100}): )?");

  private static final int LONGEST_HEAD = 160;
  private static final Row.Header COLUMNS = new Row.Header(1, List.of("time", "author", "text"));

  private final RowText text;

  /** Takes a text that {@link #begins} as a chat. */
  public ChatRows(RowText text) {
    this.text = text;
  }

  /** Whether a file's first line is that of a chat. */
  public static boolean begins(String line) {
    return HEAD.matcher(line).lookingAt();
  }

  @Override
  public @Nullable Row next() throws IOException {
    Matcher head = text.startRow() ? headAt(0) : null;
    if (head == null) {
      return null;
    }
    int end = text.endOfLine(0);
    for (int next = end + 1; text.at(next - 1) != RowText.END && headAt(next) == null; ) {
      int lineEnd = text.endOfLine(next);
      end = lineEnd > next ? lineEnd : end;
      next = lineEnd + 1;
    }
    String post = text.between(head.end(), end);
    text.pass(end);
    return new Row(
        text.line(),
        COLUMNS,
        List.of(
            requireNonNullElse(head.group(1), head.group(2)),
            requireNonNullElse(head.group(3), ""),
            post));
  }

  private @Nullable Matcher headAt(int start) throws IOException {
    Matcher head =
        HEAD.matcher(text.between(start, Math.min(text.endOfLine(start), start + LONGEST_HEAD)));
    return head.lookingAt() ? head : null;
  }
}
