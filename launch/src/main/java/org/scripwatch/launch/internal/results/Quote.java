package org.scripwatch.launch.internal.results;

import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Violation;

/** A post cut down for the page, with its text split around the evidence. */
record Quote(
    long row,
    String author,
    String before,
    String evidence,
    String after,
    String outcome,
    String monitor,
    String norm) {
  private static final int NAME = 60;
  private static final int CONTEXT = 200;

  static Quote of(Decision post) {
    String text = post.text();
    Violation violation = post.violation();
    int start = violation == null ? 0 : text.offsetByCodePoints(0, violation.start());
    int end = violation == null ? 0 : text.offsetByCodePoints(0, violation.end());
    return new Quote(
        post.row(),
        head(post.author(), NAME),
        tail(text.substring(0, start), CONTEXT),
        head(text.substring(start, end), CONTEXT),
        head(text.substring(end), violation == null ? 3 * CONTEXT : CONTEXT),
        Words.of(post.outcome()),
        post.monitor() == null ? "" : head(post.monitor(), NAME),
        violation == null ? "" : violation.norm());
  }

  private static String head(String text, int codePoints) {
    return text.codePointCount(0, text.length()) <= codePoints
        ? text
        : text.substring(0, text.offsetByCodePoints(0, codePoints)) + "…";
  }

  private static String tail(String text, int codePoints) {
    return text.codePointCount(0, text.length()) <= codePoints
        ? text
        : "…" + text.substring(text.offsetByCodePoints(text.length(), -codePoints));
  }
}
