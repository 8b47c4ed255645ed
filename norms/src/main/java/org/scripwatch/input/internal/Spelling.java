package org.scripwatch.input.internal;

import com.google.common.base.Ascii;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Guesses which known word a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The closest known word, whatever the case, or nothing if none is close enough to suggest. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    Optional<String> nearest = Optional.empty();
    int least = Integer.MAX_VALUE;
    for (String candidate : known) {
      int tolerated = Math.max(1, (candidate.length() + 1) / 3);
      if (Math.abs(candidate.length() - typed.length()) <= tolerated) {
        int slips = slips(typed, candidate.toLowerCase(Locale.ROOT));
        if (slips <= tolerated && slips < least) {
          least = slips;
          nearest = Optional.of(candidate);
        }
      }
    }
    return nearest;
  }

  /** How unlike two texts are, whatever their case. Only their beginnings count. */
  public static int distance(String one, String other) {
    return slips(
        Ascii.truncate(one, 100, "").toLowerCase(Locale.ROOT),
        Ascii.truncate(other, 100, "").toLowerCase(Locale.ROOT));
  }

  /** The nearest word as a question for the end of an error. */
  public static Optional<String> suggestion(String word, Collection<String> known) {
    return nearest(word, known).map(nearest -> "did you mean '" + nearest + "'?");
  }

  /** What is left of a word without its case, its Unicode form and any punctuation at its end. */
  public static String core(String word) {
    String folded = Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    int end = folded.length();
    while (end > 1 && ".,;:! ".indexOf(folded.charAt(end - 1)) >= 0) {
      end--;
    }
    return folded.substring(0, end);
  }

  /** Edit distance in which two swapped neighbours count as one slip. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
