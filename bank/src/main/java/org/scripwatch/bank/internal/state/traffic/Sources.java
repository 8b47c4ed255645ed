package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxId;

/** All sources of messages, and the gaps in their common history. */
final class Sources {
  private final Rows rows;
  private final List<Source> all = new ArrayList<>();
  private final Map<OutboxId, Source> outboxes = new HashMap<>();

  /** How often messages were delivered that are not on record. */
  long gaps;

  /** The latest time of such a gap, by its own host's clock. */
  long lastGapTime = Long.MIN_VALUE;

  private final long memoryMillis;

  Sources(Rows rows, long memoryMillis) {
    this.memoryMillis = memoryMillis;
    this.rows = rows;
    put(new Source(0, new OutboxId("", 0), Source.State.MEMBERS));
    put(new Source(1, new OutboxId("", 1), Source.State.RESTORED));
  }

  Source members() {
    return all.get(0);
  }

  Source restored() {
    return all.get(1);
  }

  Source get(int index) {
    return all.get(index);
  }

  List<Source> all() {
    return all;
  }

  List<Source> outboxes() {
    return all.subList(2, all.size());
  }

  List<Source> live() {
    return all.stream().filter(source -> source.state == Source.State.LIVE).toList();
  }

  @Nullable Source find(OutboxId id) {
    return outboxes.get(id);
  }

  /**
   * A new outbox starts from the last gap too, unless another has seen a whole memory pass since.
   */
  Source open(OutboxId id) {
    Source source = new Source(all.size(), id, Source.State.STOPPED);
    boolean isGapOld =
        outboxes().stream()
            .anyMatch(
                other ->
                    other.gapsNoted == gaps
                        && LongMath.saturatedSubtract(other.time, other.historyLostUntil)
                            > memoryMillis);
    source.gapsNoted = isGapOld ? gaps : 0;
    put(source);
    return source;
  }

  /** Adds the next source, or takes one in place of that with its index. */
  void put(Source source) {
    if (source.index < all.size()) {
      rows.remove(all.set(source.index, source));
    } else {
      all.add(source);
    }
    if (source.isOutbox()) {
      outboxes.put(source.id, source);
    }
    rows.add(source);
  }

  /** The time that every running container has passed; empty if none runs. */
  OptionalLong horizon() {
    return live().stream().mapToLong(source -> source.time).min();
  }

  /** The latest time that any running container has reached. */
  long newest() {
    return live().stream().mapToLong(source -> source.time).max().orElse(0);
  }

  /**
   * How long before its present time the history last had a gap, by a source's own clock. An outbox
   * that lags hears of a gap before it has reached its time. Another host's clock can put that off
   * by one memory at most, or one that runs ahead could blind all for good.
   */
  long sinceGap(Source source, long time) {
    if (source.gapsNoted < gaps) {
      source.gapsNoted = gaps;
      long until =
          source.isOutbox()
              ? Math.max(time, Math.min(lastGapTime, LongMath.saturatedAdd(time, memoryMillis)))
              : time;
      source.historyLostUntil = until + OutboxEntry.Gap.MILLIS;
      rows.changed(source);
    }
    return LongMath.saturatedSubtract(time, source.historyLostUntil);
  }
}
