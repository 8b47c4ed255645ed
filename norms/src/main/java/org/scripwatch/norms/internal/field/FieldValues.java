package org.scripwatch.norms.internal.field;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** The types that version 2 gives to a field's text, alike for every file format. */
public final class FieldValues {
  private static final int LONGEST_NUMBER = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private FieldValues() {}

  /** For {@code where}: a double, a boolean or the text. */
  static Object typed(String text) {
    return isNumber(text) ? (Object) (Double.parseDouble(text) + 0.0) : plain(text);
  }

  /** For {@code same}. Numbers stay exact, since two long ids may round to one double. */
  public static Object exact(String text) {
    return isNumber(text) ? new BigDecimal(text).stripTrailingZeros() : plain(text);
  }

  static boolean isNumber(String text) {
    int digits = 0;
    while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
      digits++;
    }
    // Most values are plain words or whole numbers, which need no regular expression.
    return !text.isEmpty()
        && text.length() <= LONGEST_NUMBER
        && text.charAt(0) <= '9'
        && (digits == text.length() || NUMBER.matcher(text).matches());
  }

  static Object plain(String text) {
    return switch (text) {
      case "true", "True", "TRUE" -> true;
      case "false", "False", "FALSE" -> false;
      default -> text;
    };
  }
}
