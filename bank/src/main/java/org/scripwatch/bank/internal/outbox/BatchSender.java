package org.scripwatch.bank.internal.outbox;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.bank.internal.state.traffic.Outboxes;

/**
 * Submits an outbox in batches, no faster than the bank settles them, and takes the bank's receipts
 * in their order. It repeats whatever is lost in either direction.
 */
final class BatchSender {
  /**
   * Entries for which no message waits gather for so long, or until they are so many. Each batch
   * costs the bank a few blocks.
   */
  private static final long GATHER_MILLIS = 250;

  private static final int GATHERED_ENTRIES = 256;

  /** In a busy container, even an entry for which a message waits may stay so long. */
  static final long LINGER_MILLIS = 20;

  private static final int BUSY_BACKLOG = 8;
  private static final long HEARTBEAT_MILLIS = 500;
  private static final long QUESTION_MILLIS = 250;
  private static final long FIRST_WAIT_MILLIS = 1000;
  private static final long LONGEST_WAIT_MILLIS = 4000;
  private static final int MOST_IN_FLIGHT = 2;
  private static final long BATCH_BYTES = 1 << 20;
  private static final int MOST_EARLY = 1024;

  private record InFlight(long last, int entries, long bytes) {
    long first() {
      return last - entries + 1;
    }
  }

  private record Verified(OutboxReceipt receipt, List<OutboxNews.Certified> outcomes) {}

  private final OutboxId id;
  private final Outbox outbox;
  private final Deque<InFlight> inFlight = new ArrayDeque<>();
  private final NavigableMap<Long, Verified> early = new TreeMap<>();
  private @Nullable OutboxReceipt receipt;
  private long urgentThrough;
  private long latestFirst;
  private long latestLast;
  private long latestAt;
  private long waitMillis = FIRST_WAIT_MILLIS;
  private long repeatAt;
  private long beatAt;
  private long quietSince;

  BatchSender(OutboxId id, Outbox outbox, long now) {
    this.id = id;
    this.outbox = outbox;
    quietSince = now;
  }

  /** Something waits for the entries so far. */
  void hurry() {
    urgentThrough = outbox.last();
  }

  /** The batches to send now. */
  List<OutboxBatch> due(boolean isBehind, long now) {
    OutboxReceipt known = receipt;
    if (known == null) {
      return firstQuestion(isBehind, now);
    } else if (isSettled()) {
      quietSince = now;
    }
    if (!inFlight.isEmpty() && now >= repeatAt) {
      inFlight.clear();
      waitMillis = Math.min(2 * waitMillis, LONGEST_WAIT_MILLIS);
    }
    List<OutboxBatch> batches = new ArrayList<>(1);
    while (inFlight.size() < MOST_IN_FLIGHT && addNext(batches, known, isBehind, now)) {
      repeatAt = inFlight.size() == 1 ? now + waitMillis : repeatAt;
    }
    if (now - beatAt >= (early.isEmpty() ? HEARTBEAT_MILLIS : QUESTION_MILLIS)) {
      beatAt = now;
      boolean asks = !early.isEmpty() || now - quietSince >= QUESTION_MILLIS;
      batches.add(
          new OutboxBatch(
              id.slot(),
              outbox.last() + 1,
              outbox.timeAt(now),
              new OutboxBatch.Status(outbox.backlog(), isBehind, asks ? known.number() : -1),
              List.of()));
    }
    return batches;
  }

  /** Takes news that the bankers have certified, and gives the outcomes whose turn has come. */
  List<OutboxNews.Certified> hear(OutboxNews news, Seals seals, long now) {
    long number = news.receipt().number();
    if (!news.receipt().outbox().equals(id)
        || early.containsKey(number)
        || (receipt != null && number <= receipt.number())) {
      return List.of();
    }
    news.verify(seals)
        .ifPresent(outcomes -> early.put(number, new Verified(news.receipt(), outcomes)));
    List<OutboxNews.Certified> all = new ArrayList<>();
    while (!early.isEmpty() && (receipt == null || early.firstKey() == receipt.number() + 1)) {
      Verified next = early.pollFirstEntry().getValue();
      receipt = next.receipt();
      quietSince = now;
      while (!inFlight.isEmpty() && inFlight.element().last() <= next.receipt().taken()) {
        inFlight.remove();
        waitMillis = FIRST_WAIT_MILLIS;
        repeatAt = now + waitMillis;
      }
      if (!inFlight.isEmpty() && inFlight.element().first() <= next.receipt().taken()) {
        // The bank has taken an earlier, shorter try, and will refuse this one.
        inFlight.clear();
      }
      outbox.take(next.receipt(), next.outcomes());
      all.addAll(next.outcomes());
    }
    if (early.size() > MOST_EARLY) {
      early.pollLastEntry();
    }
    return all;
  }

  /**
   * Whether the bank has settled every entry and, once the container has stopped, checked its
   * deadlines.
   */
  boolean isSettled() {
    return receipt != null
        && receipt.settled() >= outbox.last()
        && (receipt.due() == 0 || !outbox.hasStopped());
  }

  boolean hasHeard() {
    return receipt != null;
  }

  /** Whether the bank has entries under numbers that this outbox has yet to use. */
  boolean isOvertaken() {
    return receipt != null && receipt.taken() > outbox.last();
  }

  /** For how long it has waited for the bank in vain. */
  long silence(long now) {
    return isSettled() ? 0 : now - quietSince;
  }

  /**
   * The first entry alone, so that no outcome can come before the receipt from which the others are
   * counted.
   */
  private List<OutboxBatch> firstQuestion(boolean isBehind, long now) {
    if (now < repeatAt) {
      return List.of();
    }
    repeatAt = now + QUESTION_MILLIS;
    Map.Entry<Long, OutboxEntry> first = outbox.untaken.firstEntry();
    return List.of(
        new OutboxBatch(
            id.slot(),
            first.getKey(),
            first.getValue().time(),
            new OutboxBatch.Status(outbox.backlog(), isBehind, 0),
            List.of(first.getValue())));
  }

  private boolean addNext(
      List<OutboxBatch> batches, OutboxReceipt known, boolean isBehind, long now) {
    NavigableMap<Long, OutboxEntry> unsent =
        outbox.untaken.tailMap(inFlight.isEmpty() ? 0 : inFlight.getLast().last(), false);
    Map.Entry<Long, OutboxEntry> first = unsent.firstEntry();
    if (first == null || lingers(first, now)) {
      return false;
    }
    long open = known.open() + inFlight.stream().mapToLong(InFlight::entries).sum();
    long room =
        Outboxes.MOST_OPEN_BYTES
            - known.bytes()
            - inFlight.stream().mapToLong(InFlight::bytes).sum();
    List<OutboxEntry> entries = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<Long, OutboxEntry> next : unsent.entrySet()) {
      if (next.getKey() != first.getKey() + entries.size()
          || entries.size() >= Math.min(OutboxBatch.MOST_ENTRIES, Outboxes.MOST_OPEN - open)
          || bytes >= Math.min(BATCH_BYTES, room)) {
        break;
      }
      entries.add(next.getValue());
      bytes += next.getValue() instanceof SentMessage message ? message.line().length() : 64;
    }
    if (entries.isEmpty()) {
      return false;
    }
    OutboxBatch batch =
        new OutboxBatch(
            id.slot(),
            first.getKey(),
            entries.get(entries.size() - 1).time(),
            new OutboxBatch.Status(outbox.backlog(), isBehind, -1),
            entries);
    latestFirst = batch.first();
    latestLast = batch.last();
    latestAt = now;
    inFlight.add(new InFlight(batch.last(), entries.size(), bytes));
    return batches.add(batch);
  }

  /**
   * Whether the next batch had better wait for more entries. A batch costs the bank much the same
   * whatever its size, so in a busy container even urgent ones wait while the last batch is being
   * judged, as in Nagle's algorithm.
   */
  private boolean lingers(Map.Entry<Long, OutboxEntry> first, long now) {
    long age = Math.abs(now - first.getValue().time());
    if (outbox.hasStopped()) {
      return false;
    } else if (first.getKey() > urgentThrough) {
      return age
          < (outbox.last() - first.getKey() < GATHERED_ENTRIES ? GATHER_MILLIS : LINGER_MILLIS);
    }
    return age < LINGER_MILLIS
        && outbox.backlog() >= BUSY_BACKLOG
        && now - latestAt < LINGER_MILLIS
        && outbox.lacksOutcomes(latestFirst, latestLast);
  }
}
