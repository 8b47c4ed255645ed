package org.scripwatch.norms.internal.source;

import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.text.Folded;

/**
 * Counts the terms of one set of norms. The search takes over 20 bytes for each of their
 * characters, and folding can turn one character into 18, so the size of a file bounds too little.
 */
public final class TermLimits {
  private static final int MAX_TERMS = 200_000;
  private static final int MAX_CHARACTERS = 2_000_000;
  private static final int MAX_TERM_LENGTH = 10_000;

  private int terms;
  private int characters;

  /** Refuses a list by its length alone, before its terms take any memory. */
  static void requireCount(long count, Yaml list) {
    if (count > MAX_TERMS) {
      throw list.error("the norms are over the limit of 200,000 terms; use fewer");
    }
  }

  /** Counts one more term or domain. */
  public void count(Yaml item) {
    requireCount(++terms, item);
  }

  /** Folds one more term, unless that takes the norms over a limit. */
  public Folded admit(Yaml term) {
    int length = term.text().length();
    if (length > MAX_TERM_LENGTH) {
      throw term.error("a term is over the limit of 10,000 characters; list each one separately");
    }
    count(term);
    Folded folded = new Folded(term.text());
    characters += Math.max(length, folded.text().length());
    if (characters > MAX_CHARACTERS) {
      throw term.error("the norms' terms are over the limit of 2,000,000 characters; use fewer");
    }
    return folded;
  }
}
