package org.scripwatch.launch.internal.results;

import org.scripwatch.agents.internal.overview.Passage;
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

  static Quote of(Decision post) {
    Violation violation = post.violation();
    Passage passage = Passage.of(post.text(), violation);
    return new Quote(
        post.row(),
        Passage.head(post.author(), NAME),
        passage.before(),
        passage.evidence(),
        passage.after(),
        Words.of(post.outcome()),
        post.monitor() == null ? "" : Passage.head(post.monitor(), NAME),
        violation == null ? "" : violation.norm());
  }
}
