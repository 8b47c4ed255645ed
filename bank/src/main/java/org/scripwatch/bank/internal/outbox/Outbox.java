package org.scripwatch.bank.internal.outbox;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.SentMessage;

/**
 * What one container has seen, in order, for as long as the bank lacks it or its outcome. Each
 * entry is in the log before its message goes on.
 */
final class Outbox {
  private static final long CUT_MILLIS = 500;

  /**
   * Each start numbers its entries from its time, so that it skips whatever a log may have lost.
   */
  private static final long NUMBERS_PER_MILLISECOND = 1000;

  /** The entries that are not known to be in the ledger. */
  final NavigableMap<Long, OutboxEntry> untaken = new TreeMap<>();

  private final NavigableMap<Long, Ticket> unsettled = new TreeMap<>();
  private final OutboxLog log;
  private final String container;
  private long last;
  private long bytes;
  private long time;
  private long cutAt;
  private boolean hasStopped;

  Outbox(OutboxLog log, String container, long now) {
    this.log = log;
    this.container = container;
    time = now;
    OutboxLog.Stored stored = log.read();
    long previous = stored.entries().isEmpty() ? 0 : stored.entries().lastKey();
    load(stored);
    last = Math.max(stored.last() + NUMBERS_PER_MILLISECOND, now * NUMBERS_PER_MILLISECOND);
    append(new OutboxEntry.Opened(now, previous, container));
    if (stored.mayLackEntries()) {
      append(lost(now));
    }
  }

  /**
   * The time for the next entry. It stands still once the container stops, so that no deadline
   * passes while it drains.
   */
  long timeAt(long now) {
    time = hasStopped ? time : Math.max(time, now);
    return time;
  }

  long append(OutboxEntry entry) {
    log.append(++last, entry);
    keep(last, entry);
    return last;
  }

  Ticket append(MessageDraft draft, boolean isRepeat, long now) {
    Ticket ticket = new Ticket(append(draft.at(timeAt(now), isRepeat)), time, draft, "");
    unsettled.put(ticket.sequence, ticket);
    return ticket;
  }

  /**
   * Says that the container has ended. Anything that follows is its last word, and this is said
   * again.
   */
  void stop(long now) {
    timeAt(now);
    hasStopped = true;
    append(new OutboxEntry.Stopped(time, true));
  }

  boolean hasStopped() {
    return hasStopped;
  }

  long last() {
    return last;
  }

  long bytes() {
    return bytes;
  }

  /** How many messages have no outcome. */
  int backlog() {
    return unsettled.size();
  }

  /** Whether any message from the first to the last has no outcome. */
  boolean lacksOutcomes(long first, long end) {
    return !unsettled.subMap(first, true, end, true).isEmpty();
  }

  long oldestTime() {
    return unsettled.isEmpty() ? time : unsettled.firstEntry().getValue().time;
  }

  void take(OutboxReceipt receipt, List<OutboxNews.Certified> outcomes) {
    while (!untaken.isEmpty() && untaken.firstKey() <= receipt.taken()) {
      bytes -= sizeOf(untaken.pollFirstEntry().getValue());
    }
    for (OutboxNews.Certified certified : outcomes) {
      Ticket ticket = unsettled.remove(certified.outcome().sequence());
      if (ticket != null) {
        ticket.decide(certified);
      }
    }
    // Those of an earlier start may have had their outcomes then.
    unsettled.headMap(receipt.settled(), true).clear();
  }

  /** Has the log drop what is settled, from time to time. */
  void cut(long now) {
    if (now - cutAt >= CUT_MILLIS) {
      cutAt = now;
      cut();
    }
  }

  void cut() {
    log.cut(
        (first, end) ->
            !untaken.subMap(first, true, end, true).isEmpty() || lacksOutcomes(first, end));
  }

  /** The community was restored, so all that the log still has is to be submitted again. */
  void startOver(long now) {
    append(lost(timeAt(now)));
    OutboxLog.Stored stored = log.read();
    stored.entries().putAll(untaken);
    untaken.clear();
    bytes = 0;
    load(stored);
  }

  /**
   * Where entries were cut, a gap takes their place. A bank that has them never sees it, and one
   * that was restored does.
   */
  private void load(OutboxLog.Stored stored) {
    long previous = 0;
    for (Map.Entry<Long, OutboxEntry> next : stored.entries().entrySet()) {
      long sequence = next.getKey();
      OutboxEntry entry = next.getValue();
      if (previous == 0 && entry instanceof OutboxEntry.Opened opened) {
        entry = new OutboxEntry.Opened(opened.time(), 0, opened.container());
      } else if (sequence > previous + 1
          && !(entry instanceof OutboxEntry.Opened opened && opened.previous() == previous)) {
        if (sequence > previous + 2) {
          keep(sequence - 2, new OutboxEntry.Opened(entry.time(), previous, container));
        }
        keep(sequence - 1, lost(entry.time()));
      }
      keep(sequence, entry);
      if (entry instanceof SentMessage) {
        unsettled.putIfAbsent(sequence, new Ticket(sequence, entry.time()));
      }
      previous = sequence;
    }
  }

  private void keep(long sequence, OutboxEntry entry) {
    untaken.put(sequence, entry);
    bytes += sizeOf(entry);
  }

  private static OutboxEntry lost(long time) {
    return new OutboxEntry.Gap(time, OutboxEntry.Gap.Cause.LOST, "", 0);
  }

  /** Roughly the memory that an entry takes, with a message's ticket. */
  static long sizeOf(OutboxEntry entry) {
    return entry instanceof SentMessage message
        ? 500L + message.line().length() + 64L * message.envelope().receivers().size()
        : 160;
  }
}
