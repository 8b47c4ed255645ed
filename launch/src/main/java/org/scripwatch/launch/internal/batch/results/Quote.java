package org.scripwatch.launch.internal.batch.results;

import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.condition.Matching;
import org.scripwatch.norms.internal.text.Span;
import org.scripwatch.norms.internal.text.Visible;

/**
 * A post cut down for the page, as its reader saw it, with its text split around the evidence.
 *
 * @param hidden evidence that the reader did not see, such as a link's address
 */
record Quote(
    long row,
    String id,
    String author,
    String before,
    String evidence,
    String after,
    String hidden,
    String outcome,
    String monitor,
    String norm) {
  private static final int NAME = 60;
  private static final int ADDRESS = 200;

  static Quote of(DecidedPost post, Matching matching) {
    Violation violation = post.violation();
    Visible visible = matching.render(post.text());
    Violation seen = violation == null ? null : asSeen(violation, post.text(), visible);
    Snippet snippet = Snippet.of(visible.text(), seen);
    boolean inMarkup =
        violation != null
            && seen != null
            && (seen.excerpt().isEmpty()
                || visible.targets().stream()
                    .anyMatch(
                        target -> target.source().of(post.text()).equals(violation.excerpt())));
    return new Quote(
        post.row(),
        head(post.id()),
        head(post.author()),
        snippet.before(),
        snippet.evidence(),
        snippet.after(),
        violation != null && inMarkup ? Snippet.head(violation.excerpt(), ADDRESS) : "",
        Words.of(post.outcome()),
        head(post.monitor()),
        violation == null ? "" : violation.norm());
  }

  private static Violation asSeen(Violation violation, String post, Visible visible) {
    Span source =
        new Span(
            post.offsetByCodePoints(0, violation.start()),
            post.offsetByCodePoints(0, violation.end()));
    Span seen = visible.seenOf(source);
    String text = visible.text();
    return new Violation(
        violation.norm(),
        text.codePointCount(0, seen.start()),
        text.codePointCount(0, seen.end()),
        seen.of(text));
  }

  private static String head(@Nullable String name) {
    return name == null ? "" : Snippet.head(name, NAME);
  }
}
