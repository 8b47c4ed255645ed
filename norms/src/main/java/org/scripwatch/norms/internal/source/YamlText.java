package org.scripwatch.norms.internal.source;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Set;

/** Writes the values of a norms file that a person will read, so that any text stays that text. */
public final class YamlText {
  private static final java.util.regex.Pattern PLAIN =
      java.util.regex.Pattern.compile(
          "(?!(?i)(true|false|null|yes|no|on|off)$)[A-Za-z]([\\w. -]*[\\w.])?");

  private YamlText() {}

  /** A text, in quotes only if it needs them. */
  public static String of(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    String quoted = Json.string(text);
    return quoted.contains("\\u") ? quoted : "'" + text.replace("'", "''") + "'";
  }

  /** One text alone, or several as a list. */
  public static String oneOrMore(Collection<String> texts) {
    return texts.size() == 1 ? of(texts.iterator().next()) : list(texts);
  }

  /** A list of texts. */
  public static String list(Collection<String> texts) {
    return texts.stream().map(YamlText::of).collect(joining(", ", "[", "]"));
  }

  /** How a {@code where} names a field of {@code this} or of {@code that}. */
  public static String field(String owner, String name) {
    boolean isIdentifier =
        name.matches("[A-Za-z]\\w*") && !Set.of("in", "true", "false", "null").contains(name);
    return isIdentifier ? owner + "." + name : owner + "[" + Json.string(name) + "]";
  }

  /** A duration in the largest unit that keeps it whole, such as {@code 90s}. */
  public static String duration(long millis) {
    long[] lengths = {86_400_000, 3_600_000, 60_000, 1000};
    for (int unit = 0; unit < lengths.length; unit++) {
      if (millis % lengths[unit] == 0) {
        return Long.toString(millis / lengths[unit]) + "dhms".charAt(unit);
      }
    }
    return millis + "ms";
  }
}
