package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.norms.MatchingTest.NORMS;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EvidenceTest {
  private static final List<String> PIECES =
      List.of(
          "rat", "𝐫", "at", " ", " ", "\u200D", "\u0301", "\uD83D", "😀", "ﷺ", "http://", "www.",
          "example", ".org", ".com", ".", "/", "@", ":", "[", "]", "%", "1234", "广告", "subscri");

  @Test
  void theCheckersEvidenceVerifiesAndNoOtherSpanDoes() {
    Random random = new Random(1);
    int violations = 0;
    for (int round = 0; round < 2_000; round++) {
      StringBuilder pieces = new StringBuilder();
      random.ints(6, 0, PIECES.size()).forEach(i -> pieces.append(PIECES.get(i)));
      String text = pieces.toString();
      Violation given = NORMS.check(text).orElse(null);
      if (given == null) {
        continue;
      }
      violations++;
      assertThat(NORMS.verifies(text, given)).as(text).isTrue();
      int[] points = text.codePoints().toArray();
      for (int start = 0; start <= points.length; start++) {
        for (int end = start; end <= points.length; end++) {
          Violation cut =
              new Violation(given.norm(), start, end, new String(points, start, end - start));
          assertThat(NORMS.verifies(text, cut)).isEqualTo(cut.equals(given));
        }
      }
    }
    assertThat(violations).isGreaterThan(200);
  }

  @Test
  void anExcerptCutFromAnInnocentWordProvesNothing() {
    assertThat(NORMS.verifies("crate", new Violation("words", 1, 4, "rat"))).isFalse();
  }

  @Test
  void aLaterNormMayBeCitedThoughAnEarlierOneIsBroken() {
    assertThat(NORMS.verifies("rat 1234567", new Violation("digits", 4, 11, "1234567"))).isTrue();
  }

  @Test
  void malformedEvidenceIsFalseRatherThanAnError() {
    assertThat(
            List.of(
                new Violation("unknown", 0, 3, "rat"),
                new Violation("links", 0, 3, "rat"),
                new Violation("words", 0, 3, "RAT"),
                new Violation("words", -1, Integer.MAX_VALUE, "rat"),
                new Violation("words", 3, 0, "rat"),
                new Violation("words", 0, 3, null),
                new Violation(null, 0, 3, "rat")))
        .noneMatch(evidence -> NORMS.verifies("rat", evidence));
  }
}
