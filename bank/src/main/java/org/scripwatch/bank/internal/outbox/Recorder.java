package org.scripwatch.bank.internal.outbox;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry.Gap.Cause;
import org.scripwatch.bank.internal.state.protocol.OutboxId;

/**
 * Writes messages and deliveries into the outbox while the bound allows, and a gap where it does
 * not.
 */
final class Recorder {
  static final String FULL = "too many messages wait for the bank";

  private static final long WARNING_MILLIS = 10_000;

  final OutboxId id;
  final Outbox outbox;
  final Gaps gaps;
  final Trend trend = new Trend();

  private final ServiceCore.Config config;
  private final LongSupplier heldBytes;
  private final Consumer<String> warnings;
  private final AtomicLong salts = new AtomicLong();
  private long nextWarning;

  Recorder(
      ServiceCore.Config config, Outbox outbox, LongSupplier heldBytes, Consumer<String> warnings) {
    this.config = config;
    this.outbox = outbox;
    this.heldBytes = heldBytes;
    this.warnings = warnings;
    id = config.outbox();
    gaps = new Gaps(outbox);
  }

  /** From any thread. */
  String salt() {
    return Base64Url.encode(
        Arrays.copyOf(config.secret().then("salt " + salts.incrementAndGet()).bytes(), 15));
  }

  /** Whether all that waits takes at least so many eighths of the bound. */
  boolean holdsEighths(int eighths) {
    return outbox.bytes() + heldBytes.getAsLong() >= config.mostBytes() / 8 * eighths;
  }

  /** The last eighth is kept for the deliveries of what is recorded already. */
  boolean isFull() {
    return holdsEighths(7);
  }

  Ticket record(MessageDraft draft, boolean isRepeat, long now) {
    String objection = draft.objection().isEmpty() && isFull() ? FULL : draft.objection();
    return objection.isEmpty()
        ? outbox.append(draft, isRepeat, now)
        : new Ticket(miss(draft.envelope().sender(), objection, now), now, draft, objection);
  }

  /** A message gets no entry. Gives the gap that covers it. */
  long miss(String sender, String reason, long now) {
    noteUnjudged(sender, reason, now);
    return gaps.note(config.flags() ? Cause.LOST : Cause.REFUSED, "", 1, now);
  }

  void noteUnjudged(String sender, String reason, long now) {
    trend.noteMishap();
    warn(
        "a message from "
            + sender
            + (config.flags() ? " was delivered, but is not judged: " : " was not delivered: ")
            + reason,
        now);
  }

  /** The message that an entry of some outbox stands for reaches its receiver. */
  void delivered(MessageCopy copy, OutboxId origin, long sequence, long now) {
    if (holdsEighths(8) || !Limits.isReceiver(copy.receiver())) {
      trend.noteMishap();
      gaps.note(Cause.LOST, "", 0, now);
    } else {
      outbox.append(
          new OutboxEntry.Delivered(
              outbox.timeAt(now), origin.equals(id) ? null : origin, sequence, copy.receiver()));
    }
  }

  void warn(String warning, long now) {
    if (now >= nextWarning) {
      nextWarning = now + WARNING_MILLIS;
      warnings.accept(warning);
    }
  }
}
