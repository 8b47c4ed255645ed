package org.scripwatch.norms.internal.source;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.input.internal.Yaml;

/** The argument of a custom condition, which may be any YAML. */
public final class Argument {
  /** YAML reads a key on one line only up to 1,024 characters, and an escape takes six. */
  private static final int MAX_KEY_LENGTH = 128;

  private Argument() {}

  /** The node as strings, lists and maps, which keep the order of the file. */
  public static Object value(Yaml node) {
    if (node instanceof Yaml.Mapping mapping) {
      Map<String, Object> values = new LinkedHashMap<>();
      mapping.entries().forEach((key, entry) -> values.put(key, value(entry.value())));
      return Collections.unmodifiableMap(values);
    }
    return node instanceof Yaml.Sequence
        ? node.list().stream().map(Argument::value).toList()
        : node.text();
  }

  /** The node as one line of JSON that gives the same {@link #value}. */
  public static String definition(Yaml node) {
    if (node instanceof Yaml.Mapping mapping) {
      return mapping.entries().values().stream()
          .map(entry -> Json.string(shortKey(entry.key())) + ": " + definition(entry.value()))
          .collect(joining(", ", "{", "}"));
    }
    return node instanceof Yaml.Sequence
        ? node.list().stream().map(Argument::definition).collect(joining(", ", "[", "]"))
        : Json.string(node.text());
  }

  /** The text of a key that a definition can hold. */
  public static String shortKey(Yaml key) {
    if (key.text().length() > MAX_KEY_LENGTH) {
      throw key.error("a key is over the limit of " + MAX_KEY_LENGTH + " characters");
    }
    return key.text();
  }
}
