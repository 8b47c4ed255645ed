package org.scripwatch.bank.internal.replica.raft;

import io.microraft.impl.log.RaftLog;
import java.lang.reflect.Method;

/**
 * Mends a fault of MicroRaft 0.9. A snapshot soon after another, as at two erasures, may move the
 * start of its log back over entries that are gone. A leader then fails on each follower that needs
 * one of those, for ever.
 */
final class LogStart {
  private final RaftLog log;
  private long snapshot;
  private long first;

  LogStart(RaftLog log) {
    this.log = log;
    snapshot = log.snapshotIndex();
    first = claimedFirst();
  }

  /** Follows anything that may have taken a snapshot. */
  void mend() {
    if (log.snapshotIndex() == snapshot) {
      return;
    }
    snapshot = log.snapshotIndex();
    if (claimedFirst() < first) {
      try {
        Method truncate = RaftLog.class.getDeclaredMethod("truncateLogEntriesUntil", long.class);
        truncate.setAccessible(true);
        truncate.invoke(log, first - 1);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            "this is not the MicroRaft that Scripwatch was built with", e);
      }
    }
    first = claimedFirst();
  }

  private long claimedFirst() {
    long index = snapshot + 1;
    while (index > 1 && log.containsLogEntry(index - 1)) {
      index--;
    }
    return index;
  }
}
