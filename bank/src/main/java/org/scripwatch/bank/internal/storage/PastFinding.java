package org.scripwatch.bank.internal.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * A violation, a breach, or what might have been one.
 *
 * @param post the message that was judged, or that opened the obligation
 * @param time a violation's is that of its message, and a breach's that of its deadline
 * @param by who broke the norm; empty if it is undecided, or if anybody could have answered
 * @param receiver for whom the norm was judged; empty if it does not mention the receiver
 * @param monitor who proved it, or an empty text
 * @param witnesses the other messages that show it
 */
public record PastFinding(
    long post,
    OptionalLong time,
    String conversation,
    String norm,
    Kind outcome,
    String by,
    String receiver,
    String monitor,
    List<Long> witnesses) {
  /** How the norm fared. */
  public enum Kind {
    VIOLATED,
    BREACHED,
    UNDECIDED
  }

  /** Whom it concerns, given its message. */
  public List<String> parties(PastPost message) {
    return Stream.concat(
            Stream.of(message.from()),
            receiver.isEmpty() ? message.to().stream() : Stream.of(receiver))
        .distinct()
        .toList();
  }

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static PastFinding parse(String text) {
    Line in = Line.read(text);
    return new PastFinding(
        in.number(),
        in.optionalNumber(),
        in.text(),
        in.text(),
        Kind.valueOf(in.text()),
        in.text(),
        in.text(),
        in.text(),
        in.list(in::number));
  }

  /** All of it. */
  public String line() {
    List<Object> all =
        new ArrayList<>(
            List.of(
                post,
                Line.optional(time),
                conversation,
                norm,
                outcome.name(),
                by,
                receiver,
                monitor));
    all.addAll(Line.counted(witnesses));
    return Line.of(all.toArray());
  }
}
