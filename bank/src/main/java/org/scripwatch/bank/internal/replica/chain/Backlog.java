package org.scripwatch.bank.internal.replica.chain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.scripwatch.bank.internal.replica.commands.Batch;
import org.scripwatch.bank.internal.replica.commands.CommandPool;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The ordered batches whose blocks a quorum may not have stored yet. This is all that a Raft
 * snapshot holds. It carries no state and needs no trust: a false one can do no more than a false
 * batch, which is to make its receiver sign a block that gets no certificate.
 */
public final class Backlog {
  /** What a snapshot starts with. In a journal of format 1 it is 0, or 1 before a whole state. */
  private static final int WITH_START = 2;

  private final Deque<Batch> batches = new ArrayDeque<>();
  private long start;
  private long end;
  private long snapshotStart = Long.MAX_VALUE;

  Backlog(long start) {
    this.start = start;
    end = start;
  }

  /** The index up to which batches are gone, and the ledger has to supply their blocks. */
  long start() {
    return start;
  }

  /** The index of the last batch that Raft has given. */
  long end() {
    return end;
  }

  /** The lowest start of the snapshots that it has taken over since the last call, if any. */
  long takeSnapshotStart() {
    long lowest = snapshotStart;
    snapshotStart = Long.MAX_VALUE;
    return lowest;
  }

  Collection<Batch> batches() {
    return batches;
  }

  void add(Batch batch) {
    end = batch.index();
    if (batch.index() > start && !batch.commands().isEmpty()) {
      batches.add(batch);
    }
  }

  /** Forgets the batches up to a block's index. */
  public void dropThrough(long index) {
    start = Math.max(start, index);
    while (!batches.isEmpty() && batches.element().index() <= start) {
      batches.remove();
    }
  }

  byte[] toBytes() {
    StateWriter out = new StateWriter().number(WITH_START).number(start);
    return out.each(batches, b -> out.number(b.index()).bytes(Batch.encode(b.commands())))
        .toBytes();
  }

  /** Takes a snapshot in place of the batches up to an index, and gives those that are new. */
  List<Batch> takeOver(long index, byte[] snapshot, CommandPool pool) {
    long theirStart;
    List<Batch> theirs;
    try {
      StateReader in = new StateReader(snapshot);
      int kind = in.count();
      theirStart =
          kind == WITH_START ? in.number() : kind == 1 ? Snapshot.read(in).checkpoint().index() : 0;
      theirs = in.list(() -> Batch.decode(in.number(), in.bytes(), pool));
    } catch (IllegalArgumentException noSnapshot) {
      theirStart = index;
      theirs = List.of();
    }
    snapshotStart = Math.min(snapshotStart, theirStart);
    if (theirStart > end) {
      // The claim is believed no further than the batches that Raft really skipped.
      dropThrough(Math.min(theirStart, index));
    }
    List<Batch> fresh = new ArrayList<>();
    for (Batch batch : theirs) {
      if (batch.index() > end && batch.index() <= index) {
        add(batch);
        fresh.add(batch);
      }
    }
    end = index;
    return fresh;
  }
}
