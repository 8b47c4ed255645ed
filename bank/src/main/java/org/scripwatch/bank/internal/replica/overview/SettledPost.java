package org.scripwatch.bank.internal.replica.overview;

import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/**
 * A post in the feed.
 *
 * @param monitor who checked it, or an empty text
 * @param norm the norm that it broke, or an empty text
 * @param erased whether the operator has had its text erased
 */
public record SettledPost(
    long post,
    String poster,
    Outcome outcome,
    String monitor,
    String norm,
    Snippet text,
    boolean erased) {

  static SettledPost of(Notice.Decided decided, String text) {
    return of(decided, Snippet.of(text, decided.violation()), false);
  }

  static SettledPost erased(Notice.Decided decided) {
    return of(decided, Snippet.of("", null), true);
  }

  private static SettledPost of(Notice.Decided decided, Snippet text, boolean erased) {
    Violation violation = decided.violation();
    String monitor = decided.monitor();
    return new SettledPost(
        decided.post(),
        decided.member(),
        decided.outcome(),
        monitor == null ? "" : monitor,
        violation == null ? "" : violation.norm(),
        text,
        erased);
  }

  static SettledPost read(Line in) {
    return new SettledPost(
        in.number(),
        in.text(),
        Outcome.valueOf(in.text()),
        in.text(),
        in.text(),
        new Snippet(in.text(), in.text(), in.text()),
        in.flag());
  }

  String line() {
    return Line.of(
        post,
        poster,
        outcome.name(),
        monitor,
        norm,
        text.before(),
        text.evidence(),
        text.after(),
        erased);
  }
}
