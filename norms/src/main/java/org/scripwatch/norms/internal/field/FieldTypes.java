package org.scripwatch.norms.internal.field;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.source.Argument;
import org.scripwatch.norms.internal.source.Json;

/**
 * The types that the key {@code fields} declares, and the values that follow from them. Immutable.
 */
public final class FieldTypes {
  /** Of a file without that key. */
  public static final FieldTypes UNDECLARED = new FieldTypes(List.of());

  /** In version 3, the field in which a log's message has its own time. */
  public static final String TIME_FIELD = "time:timestamp";

  private static final BigDecimal FARTHEST_MILLIS = BigDecimal.valueOf(Long.MAX_VALUE / 2);

  private enum Type {
    TEXT,
    NUMBER,
    TIME,
    BOOLEAN
  }

  private final Map<String, Type> declared = new TreeMap<>();

  /** Reads the value of {@code fields} in a file and in those that it includes. */
  public FieldTypes(List<Yaml> nodes) {
    for (Yaml node : nodes) {
      if (!(node instanceof Yaml.Mapping fields)) {
        throw node.error("expected fields with their types, as in fields: {invoice: text}");
      }
      for (Yaml.Entry field : fields.entries().values()) {
        Type type =
            Words.parse(Type.class, field.value().text())
                .orElseThrow(
                    () ->
                        field
                            .value()
                            .error(
                                "a field's type is text, number, time or boolean, not '"
                                    + field.value().text()
                                    + "'"));
        Type other = declared.put(Argument.shortKey(field.key()), type);
        if (other != null && other != type) {
          throw field
              .key()
              .error(
                  "another file declares '%s' as %s; give it one type"
                      .formatted(field.key().text(), Words.of(other)));
        }
      }
    }
  }

  /** The fields that are declared as times. */
  public Set<String> times() {
    return declaredAs(Type.TIME);
  }

  /** Those that are declared as texts. */
  public Set<String> texts() {
    return declaredAs(Type.TEXT);
  }

  /** Whether a value looks like no number, boolean or time. */
  public static boolean isText(String value) {
    return !FieldValues.isNumber(value) && new Written(value).natural() instanceof String;
  }

  private Set<String> declaredAs(Type type) {
    return Set.copyOf(Maps.filterValues(declared, type::equals).keySet());
  }

  /** What {@code same} compares: equal for values that mean the same, such as 8 and 8.0. */
  public Object keyOf(String field, String text) {
    Object value = valueOf(field, text);
    if (value instanceof Written written) {
      value = written.isCode() ? text : written.natural();
    }
    return value instanceof BigDecimal number
        ? number.stripTrailingZeros()
        : value == Operations.Failure.MISFIT ? text : value;
  }

  /** What {@code total} adds: 0 for anything but a number. */
  public BigDecimal amountOf(String field, @Nullable String text) {
    return text != null && Operations.natural(valueOf(field, text)) instanceof BigDecimal number
        ? number
        : BigDecimal.ZERO;
  }

  /** How long after its message a deadline lies, if the field holds a time or milliseconds. */
  public OptionalLong millisAfter(long sent, String field, @Nullable String text) {
    Object value = text == null ? "" : Operations.natural(valueOf(field, text));
    if (value instanceof Instant time) {
      value = Operations.millisOf(time).subtract(BigDecimal.valueOf(sent));
    }
    return value instanceof BigDecimal millis
        ? OptionalLong.of(millis.max(BigDecimal.ZERO).min(FARTHEST_MILLIS).longValue())
        : OptionalLong.empty();
  }

  /** A misfit if the text is not of the declared type. */
  Object valueOf(String field, String text) {
    Written written = new Written(text);
    Type type = declared.get(field);
    if (type == null) {
      return written;
    }
    Object natural = written.natural();
    return switch (type) {
      case TEXT -> text;
      case NUMBER -> natural instanceof BigDecimal ? natural : Operations.Failure.MISFIT;
      case BOOLEAN -> natural instanceof Boolean ? natural : Operations.Failure.MISFIT;
      case TIME ->
          natural instanceof BigDecimal millis
              ? Operations.timeAt(millis)
              : natural instanceof Instant ? natural : Operations.Failure.MISFIT;
    };
  }

  /** The key and its value as part of a JSON object; nothing if no field is declared. */
  public String definition() {
    return declared.isEmpty()
        ? ""
        : declared.entrySet().stream()
            .map(
                field ->
                    Json.string(field.getKey()) + ": " + Json.string(Words.of(field.getValue())))
            .collect(Collectors.joining(", ", ", \"fields\": {", "}"));
  }
}
