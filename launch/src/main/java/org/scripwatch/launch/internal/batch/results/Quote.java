package org.scripwatch.launch.internal.batch.results;

import org.scripwatch.bank.internal.replica.overview.Snippet;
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

  static Quote of(DecidedPost post) {
    Violation violation = post.violation();
    Snippet snippet = Snippet.of(post.text(), violation);
    return new Quote(
        post.row(),
        Snippet.head(post.author(), NAME),
        snippet.before(),
        snippet.evidence(),
        snippet.after(),
        Words.of(post.outcome()),
        post.monitor() == null ? "" : Snippet.head(post.monitor(), NAME),
        violation == null ? "" : violation.norm());
  }
}
