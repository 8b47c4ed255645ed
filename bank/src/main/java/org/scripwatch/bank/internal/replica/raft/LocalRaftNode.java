package org.scripwatch.bank.internal.replica.raft;

import io.microraft.RaftConfig;
import io.microraft.RaftEndpoint;
import io.microraft.RaftNode;
import io.microraft.RaftNodeStatus;
import io.microraft.impl.RaftNodeImpl;
import io.microraft.model.message.PreVoteResponse;
import io.microraft.model.message.RaftMessage;
import io.microraft.statemachine.StateMachine;
import io.microraft.transport.Transport;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.Journal;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** One seat's Raft node. It orders batches, which to it are only bytes. */
public final class LocalRaftNode {
  /** Receives the batches that Raft has committed, in the log's order: Raft's state machine. */
  public interface Reader {
    /** Takes the next batch. A new leader's first one has no bytes. */
    void take(long index, byte[] batch);

    /** What may stand in for all batches so far. */
    byte[] snapshot();

    /** Takes a snapshot in their place: its own after a restart, or the leader's. */
    void install(long index, byte[] snapshot);
  }

  private final int seat;
  private final TurnExecutor executor = new TurnExecutor();
  private final RaftGroup group;
  private final JournalStore store;
  private final Reader reader;
  private final RaftNode node;
  private final LogStart logStart;
  private CompletableFuture<?> proposal;

  private int ownTerm;
  private long firstOwnIndex;
  private @Nullable Throwable failure;

  /** Goes on from what the journal holds, and takes a snapshot every so many batches. */
  public LocalRaftNode(
      int seat,
      RaftGroup group,
      Journal journal,
      int batchesPerSnapshot,
      Random random,
      Reader reader,
      BiConsumer<Integer, byte[]> wire) {
    this.seat = seat;
    this.group = group;
    this.reader = reader;
    store = new JournalStore(journal);
    List<RaftEndpoint> peers = group.seats().stream().<RaftEndpoint>map(RaftSeat::new).toList();
    node =
        RaftNode.newBuilder()
            .setGroupId(RaftMessageFormat.GROUP)
            .setRestoredState(store.restore(new RaftSeat(seat), peers))
            .setConfig(config(batchesPerSnapshot))
            .setStore(store)
            .setExecutor(executor)
            .setClock(executor)
            .setRandom(random)
            .setStateMachine(new Machine())
            .setTransport(new Wire(wire))
            .build();
    logStart = new LogStart(((RaftNodeImpl) node).state().log());
    proposal = node.start();
  }

  /** On the {@link TurnExecutor}'s clock: a leader is missed after 1.5 s, and beats every 0.5 s. */
  private static RaftConfig config(int batchesPerSnapshot) {
    return RaftConfig.newBuilder()
        .setLeaderHeartbeatPeriodSecs(1)
        .setLeaderHeartbeatTimeoutSecs(3)
        .setLeaderElectionTimeoutMillis(700)
        .setCommitCountToTakeSnapshot(batchesPerSnapshot)
        .setMaxPendingLogEntryCount(256)
        .setAppendEntriesRequestBatchSize(8)
        .setTransferSnapshotsFromFollowersEnabled(false)
        .build();
  }

  /** The bankers whose batches it orders. */
  public RaftGroup group() {
    return group;
  }

  /** Takes another seat's message. */
  public void receive(int from, byte[] bytes) {
    RaftMessage message;
    try {
      message = RaftMessageFormat.read(new RaftSeat(from), bytes);
    } catch (IllegalArgumentException malformed) {
      return;
    }
    node.handle(message);
    if (message instanceof PreVoteResponse refusal && !refusal.isGranted()) {
      executor.execute(() -> catchUpWith(refusal.getTerm()));
    }
  }

  /**
   * MicroRaft ignores the term of a refused pre-vote. Seats with the longest logs and an old term
   * would then be refused for ever by the others, who cannot win themselves.
   */
  private void catchUpWith(int refusersTerm) {
    // A refusal for any other reason repeats the term that was asked for, which is the next.
    if (refusersTerm > term() + 1 && leader() == Rulebook.NOBODY && !hasEnded()) {
      ((RaftNodeImpl) node).toFollower(refusersTerm);
    }
  }

  /** Leaves in the journal only the reader's snapshot as of now, and the entries after it. */
  @SuppressWarnings("FutureReturnValueIgnored") // It is done once the executor has run.
  public void compact(long elapsedMillis) {
    node.takeSnapshot();
    run(elapsedMillis);
    store.replaceSnapshot(reader.snapshot());
  }

  /** Does all that is due. MicroRaft would only log what the reader throws; here it is thrown. */
  public void run(long elapsedMillis) {
    executor.runUntil(elapsedMillis);
    logStart.mend();
    if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  /** Whether the node has ended, as it does when its store fails. */
  public boolean hasEnded() {
    return node.getStatus() == RaftNodeStatus.TERMINATED;
  }

  /** The leader's seat, or {@link Rulebook#NOBODY}. */
  public int leader() {
    RaftEndpoint leader = node.getTerm().getLeaderEndpoint();
    return leader == null ? Rulebook.NOBODY : RaftLogFormat.seatOf(leader);
  }

  /** Raft's current term. */
  public int term() {
    return node.getTerm().getTerm();
  }

  /** Whether this seat leads, and its last batch is through. Waiting makes the next one larger. */
  public boolean mayPropose() {
    return leader() == seat && proposal.isDone() && !hasEnded();
  }

  /** Proposes a batch, which comes to the reader unless the leader changes first. */
  public void propose(byte[] batch) {
    int proposedIn = term();
    proposal =
        node.replicate(batch)
            .thenAccept(
                ordered -> {
                  if (ownTerm != proposedIn) {
                    ownTerm = proposedIn;
                    firstOwnIndex = group.offset() + ordered.getCommitIndex();
                  }
                });
  }

  /** Whether this seat leads, and no batch of its own is through yet. */
  public boolean isNewLeader() {
    return leader() == seat && ownTerm != term();
  }

  /** The index of this leader's first batch. Nothing from before its term can follow that. */
  public OptionalLong firstOwnIndex() {
    return leader() == seat && ownTerm == term()
        ? OptionalLong.of(firstOwnIndex)
        : OptionalLong.empty();
  }

  private final class Machine implements StateMachine {

    @Override
    public Object runOperation(long index, Object operation) {
      guard(() -> reader.take(group.offset() + index, (byte[]) operation));
      return index;
    }

    @Override
    public void takeSnapshot(long index, Consumer<Object> chunks) {
      chunks.accept(reader.snapshot());
    }

    @Override
    public void installSnapshot(long index, List<Object> chunks) {
      guard(() -> reader.install(group.offset() + index, (byte[]) chunks.get(0)));
    }

    @Override
    public Object getNewTermOperation() {
      return new byte[0];
    }

    private void guard(Runnable work) {
      try {
        if (failure == null) {
          work.run();
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }
  }

  private record Wire(BiConsumer<Integer, byte[]> wire) implements Transport {
    @Override
    public void send(RaftEndpoint target, RaftMessage message) {
      wire.accept(RaftLogFormat.seatOf(target), RaftMessageFormat.write(message));
    }

    @Override
    public boolean isReachable(RaftEndpoint endpoint) {
      return true;
    }
  }
}
