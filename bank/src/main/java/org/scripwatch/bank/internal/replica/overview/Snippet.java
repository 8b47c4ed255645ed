package org.scripwatch.bank.internal.replica.overview;

import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;

/** A post's text, split around its evidence and cut down. With no evidence, all is in the last. */
public record Snippet(String before, String evidence, String after) {
  private static final int CONTEXT = 200;

  /** The snippet that shows the violation, or else the start of the text. */
  public static Snippet of(String text, @Nullable Violation violation) {
    Snippet whole = whole(text, violation);
    return violation == null
        ? new Snippet("", "", head(text, 3 * CONTEXT))
        : new Snippet(
            tail(whole.before), head(whole.evidence, CONTEXT), head(whole.after, CONTEXT));
  }

  /**
   * The same with nothing cut. A text that lacks the evidence, since it was erased, is not split.
   */
  public static Snippet whole(String text, @Nullable Violation violation) {
    if (violation == null || violation.end() > text.codePointCount(0, text.length())) {
      return new Snippet("", "", text);
    }
    int start = text.offsetByCodePoints(0, violation.start());
    int end = text.offsetByCodePoints(0, violation.end());
    return new Snippet(text.substring(0, start), text.substring(start, end), text.substring(end));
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
