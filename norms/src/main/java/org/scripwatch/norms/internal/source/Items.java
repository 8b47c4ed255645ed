package org.scripwatch.norms.internal.source;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Yaml;

/** Reads the small values that several keys share. */
public final class Items {
  private static final int MOST = 1000;

  private Items() {}

  /** One word, or a list of them. */
  public static List<Yaml> oneOrMore(Yaml node, String what) {
    List<Yaml> items = node instanceof Yaml.Scalar ? List.of(node) : node.list();
    if (items.isEmpty() || items.stream().anyMatch(item -> item.text().isBlank())) {
      throw node.error("expected " + what + ", or a list of them, but something is empty");
    }
    return items;
  }

  /** The same as texts. */
  public static List<String> words(Yaml node, String what) {
    return oneOrMore(node, what).stream().map(Yaml::text).toList();
  }

  /** The name of a field. */
  public static String field(Yaml node) {
    if (node.text().isBlank()) {
      throw node.error("expected a field's name, but it is empty");
    }
    return node.text();
  }

  /** The key {@code within} in milliseconds, if it is there. */
  public static OptionalLong within(Yaml.Mapping keys) {
    return keys.find("within").stream()
        .mapToLong(
            node ->
                Values.duration(node.text().strip())
                    .map(Duration::toMillis)
                    .filter(millis -> millis > 0)
                    .orElseThrow(
                        () ->
                            node.error(
                                "within must be a duration such as 500ms, 30s, 5m, 2h or 7d, from 1ms to 290 years, not '%s'"
                                    .formatted(node.text()))))
        .findFirst();
  }

  /** The key {@code at-least}, or 1. */
  public static int atLeast(Yaml.Mapping keys) {
    return keys.find("at-least")
        .map(
            node ->
                Values.whole(node.text().strip())
                    .filter(count -> count >= 1 && count <= MOST)
                    .map(Math::toIntExact)
                    .orElseThrow(
                        () ->
                            node.error(
                                "at-least must be a whole number from 1 to 1,000, not '"
                                    + node.text()
                                    + "'")))
        .orElse(1);
  }

  /** A mapping as JSON, with its keys and those of the mappings in it sorted. */
  public static String sorted(Yaml node) {
    return node instanceof Yaml.Mapping keys
        ? keys.entries().keySet().stream()
            .sorted()
            .map(key -> Json.string(key) + ": " + sorted(keys.get(key)))
            .collect(Collectors.joining(", ", "{", "}"))
        : Argument.definition(node);
  }
}
