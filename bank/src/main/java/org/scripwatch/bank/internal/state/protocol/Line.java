package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.internal.PercentEncoding;

/**
 * The canonical form of all that is signed, hashed or stored: fields, percent-encoded and joined by
 * tabs. It is plain ASCII, so every platform signs the same bytes.
 */
public final class Line {
  static final String SEPARATOR = "\t";

  /** Fields that are encoded and joined already, and go into a line as they are. */
  public record Encoded(String text) {}

  private final String line;

  /** Where the next field starts; beyond the end once the last is read. */
  private int next;

  private Line(String line) {
    this.line = line;
  }

  /** Writes fields as a line. */
  public static String of(Object... fields) {
    StringBuilder line = new StringBuilder(lengthOf(fields));
    for (int i = 0; i < fields.length; i++) {
      if (i > 0) {
        line.append('\t');
      }
      Object field = fields[i];
      if (field instanceof Long number) {
        line.append(number.longValue());
      } else if (field instanceof Hash hash) {
        line.append(hash);
      } else {
        line.append(
            field instanceof Encoded done ? done.text() : PercentEncoding.encode(field.toString()));
      }
    }
    return line.toString();
  }

  /** About the length of their line, so that it is not copied as it grows. */
  private static int lengthOf(Object[] fields) {
    int length = 0;
    for (Object field : fields) {
      length +=
          1
              + (field instanceof Encoded done
                  ? done.text().length()
                  : field instanceof String text
                      ? text.length()
                      : field instanceof Hash ? 2 * Hash.BYTES : 16);
    }
    return length;
  }

  /** Opens a line for reading; a field that does not fit throws IllegalArgumentException. */
  public static Line read(String line) {
    return new Line(line);
  }

  static List<Object> withViolation(List<Object> fields, @Nullable Violation violation) {
    if (violation == null) {
      return fields;
    }
    List<Object> all = new ArrayList<>(fields);
    all.addAll(List.of(violation.norm(), violation.start(), violation.end(), violation.excerpt()));
    return all;
  }

  /** The fields of a list: its size, and then its items. */
  public static List<Object> counted(Collection<?> items) {
    return Stream.<Object>concat(Stream.of(items.size()), items.stream()).toList();
  }

  /** The fields of a map: its size, and then its keys and values, in the keys' order. */
  public static List<Object> counted(Map<String, ?> map) {
    List<Object> fields = new ArrayList<>(1 + 2 * map.size());
    fields.add(map.size());
    (map.size() > 1 ? new TreeMap<>(map) : map)
        .forEach((key, value) -> Collections.addAll(fields, key, value));
    return fields;
  }

  /** The next fields, as the map that {@link #counted(Map)} wrote. */
  public Map<String, String> map() {
    Map<String, String> map = new TreeMap<>();
    for (int left = count(); left > 0; left--) {
      map.put(text(), text());
    }
    return map;
  }

  /** The next fields, as the list that {@link #counted(Collection)} wrote. */
  public <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  /** Whether a field is left. */
  public boolean hasNext() {
    return next <= line.length();
  }

  /** The next field. */
  public String text() {
    int start = skip();
    return PercentEncoding.decode(line.substring(start, next - 1));
  }

  /** Passes over the next field, and gives the place at which it starts. */
  int skip() {
    if (!hasNext()) {
      throw new IllegalArgumentException("a field is missing");
    }
    int start = next;
    int end = line.indexOf('\t', start);
    next = (end < 0 ? line.length() : end) + 1;
    return start;
  }

  /** The place at which the next field starts. */
  int place() {
    return next;
  }

  /** The fields from a place up to the last that was read, as they are written. */
  String since(int place) {
    return line.substring(place, next - 1);
  }

  /** The next field, as a number. */
  public long number() {
    int start = skip();
    return Long.parseLong(line, start, next - 1, 10);
  }

  /** The next field, as a small number. */
  public int count() {
    int start = skip();
    return Integer.parseInt(line, start, next - 1, 10);
  }

  /** The next field, as true or false. */
  public boolean flag() {
    return Boolean.parseBoolean(text());
  }

  /** The next field, as a hash. */
  public Hash hash() {
    return Hash.parse(text());
  }

  @Nullable Violation violation() {
    return hasNext() ? new Violation(text(), count(), count(), text()) : null;
  }

  /** The next fields, as a map of numbers that {@link #counted(Map)} wrote. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new TreeMap<>();
    map().forEach((key, count) -> counts.put(key, Long.valueOf(count)));
    return counts;
  }

  /** The field for a number that may be missing. */
  public static Object optional(OptionalLong number) {
    return number.isPresent() ? number.getAsLong() : "";
  }

  /** The next field, as {@link #optional} wrote it. */
  public OptionalLong optionalNumber() {
    String field = text();
    return field.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(field));
  }
}
