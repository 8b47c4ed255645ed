package org.scripwatch.bank.internal.replica.overview;

import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;

/** A post's text, split around its evidence and cut down. With no evidence, all is in the last. */
public record Snippet(String before, String evidence, String after) {
  private static final int CONTEXT = 200;

  /** The snippet that shows the violation, or else the start of the text. */
  public static Snippet of(String text, @Nullable Violation violation) {
    if (violation == null) {
      return new Snippet("", "", head(text, 3 * CONTEXT));
    }
    int start = text.offsetByCodePoints(0, violation.start());
    int end = text.offsetByCodePoints(0, violation.end());
    return new Snippet(
        tail(text.substring(0, start)),
        head(text.substring(start, end), CONTEXT),
        head(text.substring(end), CONTEXT));
  }

  /** The start of a text, with an ellipsis if there is more. */
  public static String head(String text, int codePoints) {
    return text.codePointCount(0, text.length()) <= codePoints
        ? text
        : text.substring(0, text.offsetByCodePoints(0, codePoints)) + "…";
  }

  private static String tail(String text) {
    return text.codePointCount(0, text.length()) <= CONTEXT
        ? text
        : "…" + text.substring(text.offsetByCodePoints(text.length(), -CONTEXT));
  }
}
