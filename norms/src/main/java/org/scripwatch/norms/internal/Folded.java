package org.scripwatch.norms.internal;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A text after NFKC case folding, without invisible characters and with one space for each run of
 * white space. Every character remembers the stretch of the original that it came from.
 */
final class Folded {
  /** Normalising a pile of accents takes quadratic time, so a pile is folded in pieces. */
  private static final int MAX_CLUSTER = 32;

  private final String original;
  private final StringBuilder characters;
  private final BitSet inWord = new BitSet();

  /** Where a sign that folds to a word of its own, such as ™, starts or ends. */
  private final BitSet signEdges = new BitSet();

  private final String text;
  private int[] starts;
  private int[] ends;

  Folded(String original) {
    this.original = original;
    characters = new StringBuilder(original.length());
    starts = new int[original.length()];
    ends = new int[original.length()];
    StringBuilder cluster = new StringBuilder();
    int start = 0;
    int end = 0;
    for (int at = 0; at < original.length(); at = original.offsetByCodePoints(at, 1)) {
      int c = original.codePointAt(at);
      if (Unicode.isInvisible(c)) {
        continue;
      }
      if (cluster.isEmpty() || cluster.length() >= MAX_CLUSTER || Unicode.foldsApart(c)) {
        flush(cluster, start, end);
        start = at;
      }
      cluster.appendCodePoint(c);
      end = at + Character.charCount(c);
    }
    flush(cluster, start, end);
    text = characters.toString();
  }

  private void flush(StringBuilder cluster, int start, int end) {
    if (cluster.isEmpty()) {
      return;
    }
    boolean symbol = Unicode.isSymbol(cluster.codePointAt(0));
    int from = characters.length();
    Unicode.fold(cluster);
    for (int at = 0; at < cluster.length(); at = cluster.offsetByCodePoints(at, 1)) {
      int c = cluster.codePointAt(at);
      if (!Unicode.looksLikeSpace(c)) {
        append(c, start, end);
      } else if (characters.isEmpty() || characters.charAt(characters.length() - 1) != ' ') {
        append(' ', start, end);
      }
    }
    if (symbol && cluster.codePoints().filter(Unicode::isLetterOrDigit).count() > 1) {
      signEdges.set(from);
      signEdges.set(characters.length());
    }
    cluster.setLength(0);
  }

  private void append(int c, int start, int end) {
    int from = characters.length();
    int to = characters.appendCodePoint(c).length();
    if (to > starts.length) {
      starts = Arrays.copyOf(starts, to + to / 2);
      ends = Arrays.copyOf(ends, starts.length);
    }
    Arrays.fill(starts, from, to, start);
    Arrays.fill(ends, from, to, end);
    if (Unicode.isMark(c)
        ? inWord(from - 1)
        : Unicode.isLetterOrDigit(c) && !Unicode.isUnspaced(c)) {
      inWord.set(from, to);
    }
  }

  String text() {
    return text;
  }

  /** Whether a letter, digit or accent of a script that spaces its words stands here. */
  boolean inWord(int at) {
    return at >= 0 && inWord.get(at);
  }

  /** The first position, from this one on, before which a cut splits no word. */
  int wordEnd(int from) {
    int at = from;
    while (inWord(at - 1) && inWord(at) && !signEdges.get(at)) {
      at++;
    }
    return at;
  }

  /** Where a stretch of the folded text, which must not be empty, came from. */
  Span source(int start, int end) {
    return new Span(starts[start], ends[end - 1]);
  }

  /** That stretch as its author wrote it. */
  String written(int start, int end) {
    return source(start, end).of(original);
  }

  /** The first character that the author wrote for this position. */
  char writtenAt(int at) {
    return original.charAt(starts[at]);
  }
}
