package org.scripwatch.launch.internal.live.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.input.BadInputException;

/** The parameters of an address, in their order. Any text survives in them. */
public final class Query {
  private final Map<String, String> values;

  private Query(Map<String, String> values) {
    this.values = values;
  }

  /** None. */
  static Query empty() {
    return new Query(Map.of());
  }

  /** Reads what follows the question mark. A malformed one is bad input. */
  public static Query parse(@Nullable String raw) {
    Map<String, String> values = new LinkedHashMap<>();
    try {
      for (String pair : Splitter.on('&').omitEmptyStrings().split(requireNonNullElse(raw, ""))) {
        String[] parts = pair.replace('+', ' ').split("=", 2);
        values.put(Line.read(parts[0]).text(), parts.length > 1 ? Line.read(parts[1]).text() : "");
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException("this address is not percent-encoded UTF-8");
    }
    return new Query(values);
  }

  /** Empty if it is missing. */
  String text(String name) {
    return values.getOrDefault(name, "");
  }

  long number(String name, long otherwise) {
    String text = text(name).strip();
    if (!text.isEmpty() && !text.matches("\\d{1,18}")) {
      throw new BadInputException(
          name, "expected a number, but found '" + Snippet.head(text, 60) + "'");
    }
    return text.isEmpty() ? otherwise : Long.parseLong(text);
  }

  /** The same with another value, or without the parameter for an empty one. */
  Query with(String name, Object value) {
    Map<String, String> next = new LinkedHashMap<>(values);
    next.put(name, value.toString());
    next.values().removeIf(String::isEmpty);
    return new Query(next);
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(one -> encode(one.getKey()) + "=" + encode(one.getValue()))
        .collect(joining("&"));
  }

  /** A line is percent-encoded already, but for signs that mean something in an address. */
  private static String encode(String text) {
    return URLEncoder.encode(Line.of(text), UTF_8).replace("%25", "%");
  }
}
