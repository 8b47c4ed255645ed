package org.scripwatch.bank.internal.storage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/**
 * A settled post or message, whole.
 *
 * @param time in epoch milliseconds, if the ledger tells
 * @param monitor who checked it, or an empty text
 * @param erased whether the operator has had its text and fields erased
 * @param conversation empty for a plain post, as is the act
 */
public record PastPost(
    long post,
    OptionalLong time,
    String from,
    Outcome outcome,
    String monitor,
    boolean erased,
    String text,
    String conversation,
    String act,
    List<String> to,
    Map<String, String> fields,
    @Nullable Violation violation) {

  /** Whether it is part of a conversation. */
  public boolean isMessage() {
    return !act.isEmpty();
  }

  /** As norms see it, at some time. */
  public Message asMessageAt(long millis) {
    return new Message(act, from, to, Instant.ofEpochMilli(millis), text, fields);
  }

  /** With the fields that these norms extract from its text. */
  public PastPost readBy(RuleSet norms) {
    return !isMessage() || erased
        ? this
        : new PastPost(
            post,
            time,
            from,
            outcome,
            monitor,
            erased,
            text,
            conversation,
            act,
            to,
            norms.extracts().addTo(fields, act, () -> text),
            violation);
  }

  /** As a page may show it. Nobody has checked an expired post, and it was never published. */
  public PastPost forMembers() {
    return outcome != Outcome.EXPIRED
        ? this
        : new PastPost(
            post,
            time,
            from,
            outcome,
            monitor,
            erased,
            "",
            conversation,
            act,
            to,
            Map.of(),
            violation);
  }

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static PastPost parse(String text) {
    Line in = Line.read(text);
    return new PastPost(
        in.number(),
        in.optionalNumber(),
        in.text(),
        Outcome.valueOf(in.text()),
        in.text(),
        in.flag(),
        in.text(),
        in.text(),
        in.text(),
        in.list(in::text),
        in.map(),
        in.hasNext() ? new Violation(in.text(), in.count(), in.count(), in.text()) : null);
  }

  /** All of it. */
  public String line() {
    List<Object> all = new ArrayList<>(16 + to.size() + 2 * fields.size());
    Collections.addAll(
        all,
        post,
        Line.optional(time),
        from,
        outcome.name(),
        monitor,
        erased,
        text,
        conversation,
        act,
        to.size());
    all.addAll(to);
    all.addAll(Line.counted(fields));
    if (violation != null) {
      Collections.addAll(
          all, violation.norm(), violation.start(), violation.end(), violation.excerpt());
    }
    return Line.of(all.toArray());
  }
}
