package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;

/** A private text file of rows, each a kind, a name and a value, under a versioned title. */
final class RowFile {
  private static final String VERSION = "1";
  private static final long MOST_BYTES = 64 << 20;

  private final String title;
  private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

  RowFile(String title) {
    this.title = title;
  }

  static RowFile read(Path file, String title) {
    return read(file, title, file.toString());
  }

  /** The same, for a file that messages call by another name. */
  static RowFile read(Path file, String title, String name) {
    List<String> lines = TextFile.readAll(file, MOST_BYTES, warning -> {}).strip().lines().toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    if (!first.equals(title + " " + VERSION)) {
      throw new BadInputException(
          name + ", line 1",
          first.startsWith(title)
              ? "it is of a later format; use a newer Scripwatch"
              : "this is no " + title);
    }
    if (!lines.get(lines.size() - 1).equals("end")) {
      throw new BadInputException(name + ", line " + lines.size(), "the file is cut short");
    }
    RowFile rowFile = new RowFile(title);
    for (int i = 1; i < lines.size() - 1; i++) {
      try {
        Line row = Line.read(lines.get(i));
        rowFile.put(row.text(), row.text(), row.hasNext() ? row.text() : "");
      } catch (IllegalArgumentException e) {
        throw new BadInputException(name + ", line " + (i + 1), "it is damaged: " + e.getMessage());
      }
    }
    return rowFile;
  }

  void put(String kind, String name, String value) {
    all(kind).put(name, value);
  }

  Optional<String> get(String kind, String name) {
    return Optional.ofNullable(all(kind).get(name));
  }

  /** The values of a kind by name; changing the map changes the rows. */
  Map<String, String> all(String kind) {
    return rows.computeIfAbsent(kind, none -> new LinkedHashMap<>());
  }

  /** Drops its rows for another's. */
  void replaceWith(RowFile other) {
    rows.clear();
    rows.putAll(other.rows);
  }

  String text() {
    StringBuilder text = new StringBuilder(title + " " + VERSION + "\n");
    rows.forEach(
        (kind, named) ->
            named.forEach((name, value) -> text.append(Line.of(kind, name, value)).append('\n')));
    return text.append("end\n").toString();
  }

  void write(Path file) throws IOException {
    AtomicFile.writePrivate(file, text());
  }
}
