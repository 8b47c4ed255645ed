package org.scripwatch.bank.internal.outbox;

import java.util.NavigableMap;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;

/** Where an outbox's entries outlive its process. */
public interface OutboxLog {
  /**
   * What is left of the entries so far.
   *
   * @param last no entry has had a higher sequence number
   * @param mayLackEntries whether some may have been lost before they were cut, as in a power cut
   */
  record Stored(NavigableMap<Long, OutboxEntry> entries, long last, boolean mayLackEntries) {}

  /** Tells which stretches of entries are still needed. */
  interface Need {
    /** Whether any from the first to the last is. */
    boolean covers(long first, long last);
  }

  /** Reads all that is not cut. */
  Stored read();

  /** Writes an entry. If it cannot, a later {@link #read} says that entries may be lacking. */
  void append(long sequence, OutboxEntry entry);

  /** Drops the entries that are not needed, as far as that takes no rewriting. */
  void cut(Need need);
}
