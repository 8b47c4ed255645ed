package org.scripwatch.bank.internal.outbox;

import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry.Gap.Cause;

/**
 * Puts on record whatever an outbox cannot tell, with at most one entry a second for each cause.
 */
final class Gaps {
  private record Kind(Cause cause, String agent) {}

  private static final class Open {
    final long sequence;
    final long until;

    /** The messages that it covers, and that no entry counts yet. */
    int missed;

    Open(long sequence, long until) {
      this.sequence = sequence;
      this.until = until;
    }
  }

  private final Outbox outbox;
  private final Map<Kind, Open> open = new LinkedHashMap<>();

  Gaps(Outbox outbox) {
    this.outbox = outbox;
  }

  /** Covers this moment, for one agent or for all, and gives the entry that does. */
  long note(Cause cause, String agent, int missed, long now) {
    Kind kind = new Kind(cause, Limits.isName(agent) ? agent : "");
    long time = outbox.timeAt(now);
    Open known = open.get(kind);
    if (known != null && time < known.until && !outbox.hasStopped()) {
      known.missed += missed;
      return known.sequence;
    }
    long sequence =
        outbox.append(
            new OutboxEntry.Gap(
                time, cause, kind.agent(), missed + (known == null ? 0 : known.missed)));
    open.put(kind, new Open(sequence, time + OutboxEntry.Gap.MILLIS));
    return sequence;
  }

  /** Counts the messages of the gaps that have ended by this time. */
  void close(long endedBy, long now) {
    open.entrySet()
        .removeIf(
            gap -> {
              boolean hasEnded = gap.getValue().until <= endedBy;
              if (hasEnded && gap.getValue().missed > 0) {
                outbox.append(
                    new OutboxEntry.Gap(
                        outbox.timeAt(now),
                        gap.getKey().cause(),
                        gap.getKey().agent(),
                        gap.getValue().missed));
              }
              return hasEnded;
            });
  }
}
