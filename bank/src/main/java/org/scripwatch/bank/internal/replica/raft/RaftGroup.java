package org.scripwatch.bank.internal.replica.raft;

import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.storage.Journal;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The bankers who order batches together. Each change of seats ends a group and starts another with
 * an empty log, so Raft itself never changes its members: the certified ledger does.
 *
 * @param epoch the epoch in which it began
 * @param offset the index of the last block before it, to which its own indices are added
 */
public record RaftGroup(int epoch, long offset, List<Integer> seats) {
  private static final String FACT = "raft group";

  /** The group whose log the journal holds; empty if it is new, or of format 1. */
  public static Optional<RaftGroup> in(Journal journal) {
    return journal
        .get(FACT)
        .map(StateReader::new)
        .map(in -> new RaftGroup(in.count(), in.number(), in.list(in::count)));
  }

  /** Makes the journal's log, as it is, this group's. */
  public RaftGroup adopt(Journal journal) {
    StateWriter out = new StateWriter().number(epoch).number(offset);
    journal.put(FACT, out.each(seats, seat -> out.number(seat)).toBytes());
    return this;
  }

  /** Starts this group in the journal, and drops all of the one before. */
  public RaftGroup begin(Journal journal) {
    new JournalStore(journal).clear();
    return adopt(journal);
  }
}
