package org.scripwatch.bank.internal.replica.raft;

import io.microraft.MembershipChangeMode;
import io.microraft.RaftEndpoint;
import io.microraft.model.RaftModelFactory;
import io.microraft.model.groupop.UpdateRaftGroupMembersOp;
import io.microraft.model.impl.DefaultRaftModelFactory;
import io.microraft.model.log.LogEntry;
import io.microraft.model.log.RaftGroupMembersView;
import io.microraft.model.log.SnapshotChunk;
import java.util.Collection;
import java.util.List;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The parts of a Raft log as bytes, for disk and wire. Nothing is ever a serialised object. */
final class RaftLogFormat {
  static final RaftModelFactory MODEL = new DefaultRaftModelFactory();

  private RaftLogFormat() {}

  static StateWriter write(StateWriter out, LogEntry entry) {
    out.number(entry.getIndex()).number(entry.getTerm());
    if (entry.getOperation() instanceof UpdateRaftGroupMembersOp change) {
      write(write(out.flag(true), change.getMembers()), change.getVotingMembers());
      return out.number(seatOf(change.getEndpoint())).text(change.getMode().name());
    }
    return out.flag(false).bytes((byte[]) entry.getOperation());
  }

  static LogEntry readEntry(StateReader in) {
    return MODEL
        .createLogEntryBuilder()
        .setIndex(in.number())
        .setTerm(in.count())
        .setOperation(in.flag() ? readChange(in) : in.bytes())
        .build();
  }

  static StateWriter write(StateWriter out, SnapshotChunk chunk) {
    out.number(chunk.getIndex()).number(chunk.getTerm()).bytes((byte[]) chunk.getOperation());
    return write(out, chunk.getGroupMembersView());
  }

  static SnapshotChunk readChunk(StateReader in) {
    return chunk(in.number(), in.count(), in.bytes(), readView(in));
  }

  /** A snapshot always has one chunk. */
  static SnapshotChunk chunk(long index, int term, byte[] content, RaftGroupMembersView members) {
    return MODEL
        .createSnapshotChunkBuilder()
        .setIndex(index)
        .setTerm(term)
        .setOperation(content)
        .setGroupMembersView(members)
        .setSnapshotChunkIndex(0)
        .setSnapshotChunkCount(1)
        .build();
  }

  static StateWriter write(StateWriter out, RaftGroupMembersView view) {
    return write(write(out.number(view.getLogIndex()), view.getMembers()), view.getVotingMembers());
  }

  static RaftGroupMembersView readView(StateReader in) {
    return MODEL
        .createRaftGroupMembersViewBuilder()
        .setLogIndex(in.number())
        .setMembers(readPeers(in))
        .setVotingMembers(readPeers(in))
        .build();
  }

  static int seatOf(RaftEndpoint endpoint) {
    return ((RaftSeat) endpoint).seat();
  }

  /** Only the log of a journal that began in format 1 has such entries. */
  private static UpdateRaftGroupMembersOp readChange(StateReader in) {
    return MODEL
        .createUpdateRaftGroupMembersOpBuilder()
        .setMembers(readPeers(in))
        .setVotingMembers(readPeers(in))
        .setEndpoint(new RaftSeat(in.count()))
        .setMode(MembershipChangeMode.valueOf(in.text()))
        .build();
  }

  private static StateWriter write(StateWriter out, Collection<RaftEndpoint> peers) {
    return out.each(peers, peer -> out.number(seatOf(peer)));
  }

  private static List<RaftEndpoint> readPeers(StateReader in) {
    return in.list(() -> new RaftSeat(in.count()));
  }
}
