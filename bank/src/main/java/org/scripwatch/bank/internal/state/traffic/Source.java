package org.scripwatch.bank.internal.state.traffic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.OutboxId;

/** Where messages come from, in one order and by one clock. */
final class Source extends Rows.Stored {
  static final String KIND = "source";

  /** What it is, and how it stands. */
  enum State {
    /** The members who sign their own messages. Its clock is the bankers', or a file's. */
    MEMBERS,
    /** The outboxes of the community before a restore. */
    RESTORED,
    /** An outbox whose container runs. */
    LIVE,
    STOPPED,
    /** An outbox for which the bankers have stopped waiting. */
    ABANDONED
  }

  final int index;
  final OutboxId id;
  State state;
  String container = "";
  long time;

  /** The last entry that is in the ledger, and the last that has had its effect. */
  long taken;

  long applied;

  /**
   * The last applied entry that is no opening. An opening may skip lost messages, whose gap only
   * follows it.
   */
  long accounted;

  /** No entry up to this one waits for another outbox. */
  long skipThrough;

  /** Its messages up to this sequence number are older than the community's memory. */
  long expiredThrough;

  long receipts;

  /** Until this time, an answer may be missing from it. */
  long gapUntil = Long.MIN_VALUE;

  /** The same for single agents. */
  final SortedMap<String, Long> excusedUntil = new TreeMap<>();

  /** How many gaps in the history it has taken note of, and its time at the last. */
  long gapsNoted;

  long historyLostUntil = Long.MIN_VALUE;

  /** The last of its entries that stands for messages that were lost. */
  long lostThrough;

  /** When it last had a message of each act that no norm then looked back at. */
  final SortedMap<String, Long> lastUnkept = new TreeMap<>();

  // The rest follows from other rows.
  final Deque<HeldEntry> held = new ArrayDeque<>();
  final NavigableMap<Long, KeptMessage> messages = new TreeMap<>();
  final NavigableMap<Long, KeptMessage> unsettled = new TreeMap<>();
  final NavigableSet<Obligation> pending = new TreeSet<>(Obligation.BY_TIME);
  final NavigableMap<Long, Task> queue = new TreeMap<>();

  /** The size of its held entries and unsettled messages. */
  long openBytes;

  int due;

  // These last for one block.
  boolean owesReceipt;
  int outcomes;
  long firstSettled;
  long lastSettled;

  Source(int index, OutboxId id, State state) {
    this.index = index;
    this.id = id;
    this.state = state;
  }

  boolean isOutbox() {
    return state != State.MEMBERS && state != State.RESTORED;
  }

  /** Whether it has recorded the message of this number, or else the gap that stands for it. */
  boolean hasAccountedFor(long sequence) {
    return sequence <= accounted;
  }

  /**
   * Whether its times can be compared with another's: hosts' clocks can, and the bankers' with
   * neither.
   */
  boolean sharesClockWith(Source other) {
    return (state == State.MEMBERS) == (other.state == State.MEMBERS);
  }

  @Override
  protected Rows.Row row() {
    List<Object> values =
        new ArrayList<>(
            List.of(
                KIND,
                index,
                id.node(),
                id.slot(),
                state,
                container,
                time,
                taken,
                applied,
                accounted,
                skipThrough,
                expiredThrough,
                receipts,
                gapUntil,
                gapsNoted,
                historyLostUntil,
                lostThrough));
    values.addAll(Line.counted(excusedUntil));
    values.addAll(Line.counted(lastUnkept));
    return new Rows.Row(values, null);
  }

  /** Reads its row, after the kind. */
  static Source read(Line in) {
    Source source = new Source(in.count(), OutboxId.read(in), State.valueOf(in.text()));
    source.container = in.text();
    source.time = in.number();
    source.taken = in.number();
    source.applied = in.number();
    source.accounted = in.number();
    source.skipThrough = in.number();
    source.expiredThrough = in.number();
    source.receipts = in.number();
    source.gapUntil = in.number();
    source.gapsNoted = in.number();
    source.historyLostUntil = in.number();
    source.lostThrough = in.number();
    in.map().forEach((agent, until) -> source.excusedUntil.put(agent, Long.valueOf(until)));
    in.map().forEach((act, last) -> source.lastUnkept.put(act, Long.valueOf(last)));
    return source;
  }
}
