package org.scripwatch.launch.internal.batch.input.table;

import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * Collects the rows that have cells beyond the named columns, so that one warning lists their
 * lines.
 */
final class Spills {
  private static final int MOST_LISTED = 100;

  private final String name;
  private final Consumer<String> warnings;
  private final StringJoiner lines = new StringJoiner(", ");
  private long count;
  private boolean joined;

  Spills(String name, Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
  }

  void add(long line, boolean joinedToText) {
    joined = joinedToText;
    if (++count <= MOST_LISTED) {
      lines.add(Long.toString(line));
    }
  }

  void report() {
    if (count > 0) {
      warnings.accept(
          "%s, %s %s%s: cells spill into columns with no name; %s"
              .formatted(
                  name,
                  count == 1 ? "line" : "lines",
                  lines,
                  count > MOST_LISTED ? " and " + (count - MOST_LISTED) + " more" : "",
                  joined
                      ? "they are read as the rest of the text"
                      : "if they belong to the text, put quotes around it, or it is cut short"));
    }
  }
}
