package org.scripwatch.bank.internal.replica.overview;

import static java.util.stream.Collectors.joining;

import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/**
 * A post in the feed.
 *
 * @param monitor who checked it, or an empty text
 * @param norm the norm that it broke, or an empty text
 * @param erased whether the operator has had its text erased
 * @param time in epoch milliseconds, as {@link BlockTimes} gives it
 * @param message null for a plain post
 */
public record SettledPost(
    long post,
    String poster,
    Outcome outcome,
    String monitor,
    String norm,
    Snippet text,
    boolean erased,
    long time,
    @Nullable Envelope message) {
  static SettledPost of(Notice.Decided decided, Signed submission, long time) {
    return of(decided, (Command.Submit) Erased.remainsOf(submission), submission.isErased(), time);
  }

  /** A message of an outbox has a time of its own. */
  static SettledPost of(Notice.Decided decided, SentMessage sent) {
    SentMessage.Envelope envelope = sent.envelope();
    MessageDetails details =
        new MessageDetails(
            envelope.conversation(),
            envelope.act(),
            envelope.receivers(),
            sent.fields(any -> true),
            MessageDetails.Placement.ANYWHERE);
    return of(
        decided,
        new Command.Submit(0, "", sent.text(), details),
        sent.erasure() != null,
        sent.time());
  }

  private static SettledPost of(
      Notice.Decided decided, Command.Submit submit, boolean erased, long time) {
    MessageDetails message = submit.message();
    Violation violation = decided.violation();
    String monitor = decided.monitor();
    return new SettledPost(
        decided.post(),
        decided.member(),
        decided.outcome(),
        monitor == null ? "" : monitor,
        violation == null ? "" : violation.norm(),
        // Nobody has checked an expired post, and it was never published, so its text stays out.
        erased || decided.outcome() == Outcome.EXPIRED
            ? Snippet.of("", null)
            : quote(submit, violation),
        erased,
        time,
        message == null ? null : Envelope.of(message));
  }

  /** A message without a text is shown by its fields. */
  private static Snippet quote(Command.Submit submit, @Nullable Violation violation) {
    MessageDetails message = submit.message();
    return message == null || !submit.text().isEmpty()
        ? Snippet.of(submit.text(), violation)
        : Snippet.of(
            message.fields().entrySet().stream()
                .map(field -> field.getKey() + "=" + field.getValue())
                .collect(joining(", ")),
            null);
  }

  static SettledPost read(Line in) {
    return new SettledPost(
        in.number(),
        in.text(),
        Outcome.valueOf(in.text()),
        in.text(),
        in.text(),
        new Snippet(in.text(), in.text(), in.text()),
        in.flag(),
        in.number(),
        in.hasNext() ? Envelope.read(in) : null);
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
            erased,
            time)
        + (message == null ? "" : "\t" + message.line());
  }
}
