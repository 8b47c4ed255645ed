package org.scripwatch.launch.internal.batch.results;

import java.util.Arrays;
import java.util.List;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.Outcome;

/** One outcome's count and share, in plain words. */
record Headline(String outcome, String words, String count, String share) {

  /** Published and violating posts always, and the other outcomes when they happened. */
  static List<Headline> of(PostCounts counts) {
    return Arrays.stream(Outcome.values())
        .filter(
            it -> it == Outcome.PUBLISHED || it == counts.ofViolations() || counts.count(it) > 0)
        .map(
            it ->
                new Headline(
                    Words.of(it),
                    counts.ofLog.isPresent() && it == Outcome.PUBLISHED ? "published" : words(it),
                    Numbers.count(counts.count(it)),
                    Numbers.percent((double) counts.count(it) / Math.max(1, counts.posts.count()))))
        .toList();
  }

  private static String words(Outcome outcome) {
    return switch (outcome) {
      case PUBLISHED -> "checked and published";
      case PUBLISHED_UNCHECKED -> "published without a check";
      case DISCARDED -> "discarded with evidence";
      case UNFUNDED -> "not posted, for want of a token";
      case FLAGGED -> "flagged with evidence";
      case EXPIRED -> "expired while waiting";
    };
  }
}
