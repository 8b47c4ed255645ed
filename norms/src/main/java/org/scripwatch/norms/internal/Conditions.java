package org.scripwatch.norms.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.scripwatch.input.internal.Yaml;

/** The kinds of condition, by their key in a norms file. */
public final class Conditions {
  private static final Map<String, Function<Yaml, Condition>> KINDS =
      new TreeMap<>(Map.of("terms", Terms::new, "links", Links::new, "pattern", Regex::new));

  private Conditions() {}

  /** Reads a mapping whose one key names the kind of condition. */
  public static Condition read(Yaml node) {
    Yaml.Mapping keys = node.mapping(KINDS.keySet());
    List<String> given = List.copyOf(keys.entries().keySet());
    if (given.size() != 1) {
      throw node.error(
          "expected exactly one condition (%s) but found %s"
              .formatted(
                  String.join(", ", KINDS.keySet()),
                  given.isEmpty()
                      ? "none"
                      : String.join(" and ", given) + "; give each its own norm"));
    }
    String kind = given.get(0);
    return Objects.requireNonNull(KINDS.get(kind)).apply(keys.get(kind));
  }
}
