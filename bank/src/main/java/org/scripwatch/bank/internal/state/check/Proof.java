package org.scripwatch.bank.internal.state.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * What a proved accusation shows beyond its notice. It is for people to read, so no hash covers it.
 *
 * @param post the message that was judged, or that opened the obligation
 * @param receiver for whom the norm was judged; empty if it does not mention the receiver
 * @param witnesses the other messages that show it
 * @param deadline in epoch milliseconds, if an obligation ran by a container's clock; otherwise 0
 */
public record Proof(long post, String norm, String receiver, List<Long> witnesses, long deadline) {
  /** Empty if the verdict shows nothing more than its notice does. */
  public static Optional<Proof> of(long post, Command.Verdict verdict, long deadline) {
    Grounds grounds = verdict.grounds();
    return grounds.equals(Grounds.NONE) && deadline == 0
        ? Optional.empty()
        : Optional.of(
            new Proof(
                post,
                requireNonNull(verdict.violation()).norm(),
                grounds.receiver(),
                grounds.witnesses(),
                deadline));
  }

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static Proof parse(String text) {
    Line in = Line.read(text);
    return new Proof(in.number(), in.text(), in.text(), in.list(in::number), in.number());
  }

  /** All of it. */
  public String line() {
    List<Object> fields = new ArrayList<>(List.of(post, norm, receiver));
    fields.addAll(Line.counted(witnesses));
    fields.add(deadline);
    return Line.of(fields.toArray());
  }
}
