package org.scripwatch.bank.internal.replica.overview;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.EntryTimes;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/**
 * A post in the feed.
 *
 * @param monitor who checked it, or an empty text
 * @param norm the norm that it broke, or an empty text
 * @param erased whether the operator has had its text erased
 * @param time in epoch milliseconds, or {@link EntryTimes#UNKNOWN}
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
  static SettledPost of(PastPost whole, RuleSet norms) {
    PastPost post = whole.forMembers();
    String norm = post.violation() == null ? "" : post.violation().norm();
    Set<String> offending =
        norms.find(norm).<Set<String>>map(rule -> rule.reach().fields()).orElse(Set.of());
    return new SettledPost(
        post.post(),
        post.from(),
        post.outcome(),
        post.monitor(),
        norm,
        quote(post),
        post.erased(),
        post.time().orElse(EntryTimes.UNKNOWN),
        post.isMessage() ? Envelope.of(post, offending) : null);
  }

  /** A message without a text is quoted by its fields. */
  private static Snippet quote(PastPost post) {
    return !post.text().isEmpty()
        ? Snippet.of(post.text(), post.violation())
        : Snippet.of(
            new TreeMap<>(post.fields())
                .entrySet().stream()
                    .filter(field -> !field.getValue().isEmpty())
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
