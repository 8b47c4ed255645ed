package org.scripwatch.bank.internal.outbox;

import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * How a container's outbox is doing, by its own last word to a banker.
 *
 * @param container its name in JADE
 * @param backlog how many of its messages have no outcome
 * @param isBehind whether that keeps growing, or messages keep going unjudged
 * @param isStalled whether it has fallen silent without stopping, so that its deadlines wait
 */
public record OutboxHealth(
    OutboxId outbox, String container, long backlog, boolean isBehind, boolean isStalled) {
  /** Reads what {@link #writeTo} wrote. */
  public static OutboxHealth read(StateReader in) {
    Line line = Line.read(in.text());
    return new OutboxHealth(
        OutboxId.read(line), line.text(), line.number(), line.flag(), line.flag());
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    out.text(Line.of(outbox.line(), container, backlog, isBehind, isStalled));
  }
}
