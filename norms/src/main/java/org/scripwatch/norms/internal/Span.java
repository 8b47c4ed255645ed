package org.scripwatch.norms.internal;

/** A stretch of a string, in UTF-16 units; the end is exclusive. */
public record Span(int start, int end) {
  /** Where a condition holds that does not read the text. */
  static final Span NOWHERE = new Span(-1, -1);

  /** That stretch of the given string. */
  public String of(String text) {
    return text.substring(start, end);
  }
}
