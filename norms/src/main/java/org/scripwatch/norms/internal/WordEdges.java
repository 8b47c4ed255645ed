package org.scripwatch.norms.internal;

/**
 * A folded text with a sign before and after each word, so that a plain search for a term that is
 * signed in the same way finds only whole words.
 */
final class WordEdges {
  // Folding drops invisible characters, so no text holds these two.
  private static final char OPENS = '\u0002';
  private static final char CLOSES = '\u0003';

  private final Folded folded;
  private final String text;

  WordEdges(Folded folded) {
    this.folded = folded;
    String plain = folded.text();
    StringBuilder signed = new StringBuilder(plain.length() * 3 / 2);
    int at = 0;
    while (at < plain.length()) {
      if (folded.inWord(at)) {
        int end = folded.wordEnd(at + 1);
        signed.append(OPENS).append(plain, at, end).append(CLOSES);
        at = end;
      } else {
        signed.append(plain.charAt(at++));
      }
    }
    text = signed.toString();
  }

  String text() {
    return text;
  }

  /** A signed term with a final star, less the star and with its last word left open. */
  static String stem(String term) {
    int star = term.length() - 1;
    return term.substring(0, star > 0 && term.charAt(star - 1) == CLOSES ? star - 1 : star);
  }

  /** Where a match came from in the original text, with the rest of a word that it left open. */
  Span source(Span match) {
    return folded.source(unsigned(match.start()), folded.wordEnd(unsigned(match.end())));
  }

  private int unsigned(int position) {
    return (int) text.chars().limit(position).filter(c -> c != OPENS && c != CLOSES).count();
  }
}
