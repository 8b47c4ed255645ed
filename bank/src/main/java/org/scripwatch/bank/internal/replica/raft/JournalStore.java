package org.scripwatch.bank.internal.replica.raft;

import static org.scripwatch.bank.internal.replica.raft.RaftLogFormat.MODEL;

import io.microraft.RaftEndpoint;
import io.microraft.model.log.LogEntry;
import io.microraft.model.log.RaftGroupMembersView;
import io.microraft.model.log.SnapshotChunk;
import io.microraft.model.log.SnapshotEntry;
import io.microraft.model.persistence.RaftEndpointPersistentState;
import io.microraft.model.persistence.RaftTermPersistentState;
import io.microraft.persistence.RaftStore;
import io.microraft.persistence.RestoredRaftState;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.storage.Journal;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Keeps MicroRaft's state in the banker's journal. A flush does nothing here: the banker commits
 * once a turn, and no message leaves before that.
 */
final class JournalStore implements RaftStore {
  private static final String TERM = "raft term";
  private static final String SNAPSHOT = "raft snapshot";

  private final Journal journal;

  JournalStore(Journal journal) {
    this.journal = journal;
  }

  void clear() {
    journal.remove(TERM);
    journal.remove(SNAPSHOT);
    journal.truncate(0, Long.MAX_VALUE);
  }

  /**
   * Gives the stored snapshot other content for the same index, and drops the entries before it.
   */
  void replaceSnapshot(byte[] content) {
    journal
        .get(SNAPSHOT)
        .map(bytes -> RaftLogFormat.readChunk(new StateReader(bytes)))
        .ifPresent(
            old -> {
              persistSnapshotChunk(
                  RaftLogFormat.chunk(
                      old.getIndex(), old.getTerm(), content, old.getGroupMembersView()));
              truncateLogEntriesUntil(old.getIndex());
            });
  }

  /** What was stored, for a seat in a group that began with these founders. */
  RestoredRaftState restore(RaftSeat self, List<RaftEndpoint> founders) {
    Optional<SnapshotEntry> snapshot = journal.get(SNAPSHOT).map(JournalStore::readSnapshot);
    // MicroRaft fails if the snapshot that it restores changes whether this seat votes.
    boolean voting =
        snapshot
            .map(s -> s.getGroupMembersView().getVotingMembers().contains(self))
            .orElse(founders.contains(self));
    return new RestoredRaftState(
        MODEL
            .createRaftEndpointPersistentStateBuilder()
            .setLocalEndpoint(self)
            .setVoting(voting)
            .build(),
        MODEL
            .createRaftGroupMembersViewBuilder()
            .setMembers(founders)
            .setVotingMembers(founders)
            .build(),
        journal
            .get(TERM)
            .map(JournalStore::readTerm)
            .orElseGet(() -> MODEL.createRaftTermPersistentStateBuilder().build()),
        snapshot.orElse(null),
        journal.entriesAfter(snapshot.map(SnapshotEntry::getIndex).orElse(0L)).stream()
            .map(bytes -> RaftLogFormat.readEntry(new StateReader(bytes)))
            .toList());
  }

  @Override
  public void persistAndFlushLocalEndpoint(RaftEndpointPersistentState state) {
    // It follows from the seat and the log.
  }

  @Override
  public void persistAndFlushInitialGroupMembers(RaftGroupMembersView members) {
    // They are in the founding record.
  }

  @Override
  public void persistAndFlushTerm(RaftTermPersistentState state) {
    RaftEndpoint vote = state.getVotedFor();
    int seat = vote == null ? Rulebook.NOBODY : RaftLogFormat.seatOf(vote);
    journal.put(TERM, new StateWriter().number(state.getTerm()).number(seat).toBytes());
  }

  @Override
  public void persistLogEntries(List<LogEntry> entries) {
    for (LogEntry entry : entries) {
      journal.append(entry.getIndex(), RaftLogFormat.write(new StateWriter(), entry).toBytes());
    }
  }

  @Override
  public void persistSnapshotChunk(SnapshotChunk chunk) {
    journal.put(SNAPSHOT, RaftLogFormat.write(new StateWriter(), chunk).toBytes());
  }

  @Override
  public void truncateLogEntriesFrom(long index) {
    journal.truncate(index, Long.MAX_VALUE);
  }

  @Override
  public void truncateLogEntriesUntil(long index) {
    journal.truncate(0, index);
  }

  @Override
  public void deleteSnapshotChunks(long index, int count) {
    // Only a snapshot that arrived in part is deleted, and ours come in one chunk.
  }

  @Override
  public void flush() {}

  private static RaftTermPersistentState readTerm(byte[] bytes) {
    StateReader in = new StateReader(bytes);
    var term = MODEL.createRaftTermPersistentStateBuilder().setTerm(in.count());
    int vote = in.count();
    return term.setVotedFor(vote == Rulebook.NOBODY ? null : new RaftSeat(vote)).build();
  }

  private static SnapshotEntry readSnapshot(byte[] bytes) {
    SnapshotChunk chunk = RaftLogFormat.readChunk(new StateReader(bytes));
    return MODEL
        .createSnapshotEntryBuilder()
        .setIndex(chunk.getIndex())
        .setTerm(chunk.getTerm())
        .setSnapshotChunks(List.of(chunk))
        .setGroupMembersView(chunk.getGroupMembersView())
        .build();
  }
}
