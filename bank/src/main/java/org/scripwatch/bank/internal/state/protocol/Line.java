package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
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

  private final String[] fields;
  private int next;

  private Line(String[] fields) {
    this.fields = fields;
  }

  /** Writes fields as a line. */
  public static String of(Object... fields) {
    StringJoiner line = new StringJoiner(SEPARATOR);
    for (Object field : fields) {
      line.add(PercentEncoding.encode(field.toString()));
    }
    return line.toString();
  }

  /** Opens a line for reading; a field that does not fit throws IllegalArgumentException. */
  public static Line read(String line) {
    return new Line(line.split(SEPARATOR, -1));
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
    List<Object> fields = new ArrayList<>(List.of(map.size()));
    new TreeMap<>(map).forEach((key, value) -> fields.addAll(List.of(key, value)));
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
    return next < fields.length;
  }

  /** The next field. */
  public String text() {
    if (!hasNext()) {
      throw new IllegalArgumentException("a field is missing");
    }
    return PercentEncoding.decode(fields[next++]);
  }

  /** The next field, as a number. */
  public long number() {
    return Long.parseLong(text());
  }

  /** The next field, as a small number. */
  public int count() {
    return Integer.parseInt(text());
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
}
