package org.scripwatch.launch.internal.batch.results;

import java.util.ArrayList;
import java.util.List;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.condition.Matching;

/** Counts the posts of some kind, and keeps the first few to show. */
final class Sample {
  private final int limit;
  private final Matching matching;
  private final List<Quote> quotes = new ArrayList<>();
  private long count;

  Sample(int limit, Matching matching) {
    this.matching = matching;
    this.limit = limit;
  }

  void add(DecidedPost post) {
    if (count++ < limit) {
      quotes.add(Quote.of(post, matching));
    }
  }

  long count() {
    return count;
  }

  List<Quote> quotes() {
    return quotes;
  }

  /** Says what is left out, if anything is. */
  String shortfall() {
    return count > limit ? "The first " + limit + " of " + Numbers.count(count) + "." : "";
  }
}
