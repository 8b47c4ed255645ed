package org.scripwatch.norms.internal.source;

import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.List;

/** Writes values that JSON and YAML read alike, on one line, and that survive UTF-8. */
public final class Json {
  private Json() {}

  /** The text in quotes. */
  public static String string(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').append((char) c);
      } else if (isUnprintable(c)) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits((char) c));
      } else {
        quoted.appendCodePoint(c);
      }
    }
    return quoted.append('"').toString();
  }

  /** The texts as a list. */
  public static String strings(List<String> texts) {
    return texts.stream().map(Json::string).collect(joining(", ", "[", "]"));
  }

  /** A fixed set, so that a definition does not change with the JDK's version of Unicode. */
  private static boolean isUnprintable(int c) {
    return Character.isISOControl(c)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
        || c == 0x2028
        || c == 0x2029
        || c == 0xFEFF
        || c == 0xFFFE
        || c == 0xFFFF;
  }
}
