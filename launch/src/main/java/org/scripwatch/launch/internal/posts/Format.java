package org.scripwatch.launch.internal.posts;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Chooses how to cut a file into rows: by its extension, or else by its first line. */
final class Format {
  private static final int LOOK_AHEAD = 1 << 16;
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");

  private Format() {}

  static Rows rows(
      BufferedReader ahead, RowText text, String name, Scenario scenario, Consumer<String> notices)
      throws IOException {
    String first = firstLine(ahead);
    if (first.indexOf('\0') >= 0 || first.startsWith("PK\3\4")) {
      throw text.error("this is not a text file; export the posts as CSV");
    }
    boolean header = !scenario.flag(Key.NO_HEADER).orElse(false);
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return switch (extension) {
      case "csv" -> new TableRows(text, separator(first), header, notices);
      case "tsv", "tab" -> new TableRows(text, '\t', header, notices);
      case "jsonl", "ndjson", "json" -> new LineRows(text, line -> JsonLine.parse(line, text));
      default -> {
        if (JSON_START.matcher(first).lookingAt()) {
          yield new LineRows(text, line -> JsonLine.parse(line, text));
        }
        if (namesColumns(scenario) || (header && isHeader(first))) {
          yield new TableRows(text, separator(first), header, notices);
        }
        if (!extension.equals("txt") && cells(first, separator(first)).length > 1) {
          notices.accept(name + ": read as one post a line; if it is a table, give --text-column");
        }
        yield new LineRows(text, line -> LineRows.plain(line, text));
      }
    };
  }

  /** Peeks at the first line that is not blank, and no further, since a pipe may have no more. */
  private static String firstLine(BufferedReader text) throws IOException {
    text.mark(LOOK_AHEAD + 1);
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < LOOK_AHEAD; i++) {
      int c = text.read();
      if (c < 0 || (!line.isEmpty() && (c == '\n' || c == '\r'))) {
        break;
      }
      if (!line.isEmpty() || (c != ' ' && c != '\n' && c != '\r')) {
        line.append((char) c);
      }
    }
    text.reset();
    return line.toString();
  }

  private static boolean namesColumns(Scenario scenario) {
    return Stream.of(Key.TEXT_COLUMN, Key.ID_COLUMN, Key.AUTHOR_COLUMN, Key.LABEL_COLUMN)
        .anyMatch(scenario::has);
  }

  private static boolean isHeader(String line) {
    return Arrays.stream(line.replace("\"", "").split("[,;|\t]", -1)).anyMatch(Columns::isTextName);
  }

  /** A tab if there is one, since prose has none; else the commonest separator outside quotes. */
  private static char separator(String line) {
    if (cells(line, '\t').length > 1) {
      return '\t';
    }
    char commonest = ',';
    for (char other : new char[] {';', '|'}) {
      if (cells(line, other).length > cells(line, commonest).length) {
        commonest = other;
      }
    }
    return commonest;
  }

  private static String[] cells(String line, char separator) {
    return line.replaceAll("\"[^\"]*\"", "").split(Pattern.quote(String.valueOf(separator)), -1);
  }
}
