package org.scripwatch.bank.internal.replica;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.replica.chain.CatchUp;
import org.scripwatch.bank.internal.replica.chain.CertifiedChain;
import org.scripwatch.bank.internal.replica.chain.Certifier;
import org.scripwatch.bank.internal.replica.chain.Disputes;
import org.scripwatch.bank.internal.replica.chain.Replica;
import org.scripwatch.bank.internal.replica.chain.Scrubber;
import org.scripwatch.bank.internal.replica.commands.Batch;
import org.scripwatch.bank.internal.replica.commands.CommandFilter;
import org.scripwatch.bank.internal.replica.commands.CommandPool;
import org.scripwatch.bank.internal.replica.commands.LeaderWatch;
import org.scripwatch.bank.internal.replica.commands.OutboxWatch;
import org.scripwatch.bank.internal.replica.commands.OwedCommands;
import org.scripwatch.bank.internal.replica.commands.Proposals;
import org.scripwatch.bank.internal.replica.commands.TimeVotes;
import org.scripwatch.bank.internal.replica.news.NewsArchive;
import org.scripwatch.bank.internal.replica.news.Notifier;
import org.scripwatch.bank.internal.replica.raft.LocalRaftNode;
import org.scripwatch.bank.internal.replica.raft.RaftGroup;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.Outgoing;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.replica.seat.Transport;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Dispute;
import org.scripwatch.bank.internal.state.certificate.EpochProof;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * One seat of the bank, with no thread, clock or network of its own. It works in turns: it takes
 * what has arrived, has it ordered, applies and certifies it, commits once, and only then tells
 * anybody. So the busier it is, the larger its batches, and all that it has said survives a crash.
 */
public final class Banker {
  /** The longest that a caller should leave between two turns. */
  public static final long POLL_MILLIS = 50;

  private static final long GOSSIP_MILLIS = 400;
  private static final int STEPS_IN_A_TURN = 4;

  private final Identity identity;
  private final int seat;
  private final BankerFiles bankerFiles;
  private final BankerConfig config;
  private final Random random;
  private final Transport transport;
  private final CommandPool pool = new CommandPool();
  private final CommandFilter filter;
  private final Outgoing outgoing;
  private final CertifiedChain chain;
  private final Replica replica;
  private final Certifier certifier;
  private final Notifier notifier;
  private final NewsArchive archive;
  private final OwedCommands owedCommands;
  private final TimeVotes timeVotes;
  private final Disputes disputes;
  private final LeaderWatch leaderWatch;
  private final CatchUp catchUp;
  private final HealthCheck healthCheck;
  private final Scrubber scrubber;
  private final OutboxWatch outboxes;
  private LocalRaftNode raft;
  private long now;
  private long polledAt;
  private long gossipedAt;
  private @Nullable Health ended;

  /** Takes up a seat where its files left off, at time 0. Damaged files throw. */
  public Banker(
      Identity identity,
      int seat,
      BankerFiles bankerFiles,
      BankerConfig config,
      Random random,
      Transport transport) {
    this.identity = identity;
    this.seat = seat;
    this.bankerFiles = bankerFiles;
    this.transport = transport;
    this.config = config;
    this.random = random;
    outgoing = new Outgoing(seat);
    outboxes = new OutboxWatch(bankerFiles.ledger(), outgoing);
    filter = new CommandFilter(pool, bankerFiles.ledger(), outgoing, outboxes, config);
    certifier = new Certifier(identity, seat, bankerFiles.journal(), config, this::dispute);
    notifier = new Notifier(outgoing, config);
    chain = new CertifiedChain(bankerFiles, config.blocksPerSnapshot());
    replica = new Replica(chain, pool, config, this::closed, this::certified);
    archive = new NewsArchive(bankerFiles.ledger(), chain, bank().rulebook().nextPost() - 1);
    timeVotes = new TimeVotes(seat, bankerFiles.journal());
    owedCommands = new OwedCommands(identity, seat, config, pool, timeVotes, outboxes, bank());
    disputes =
        new Disputes(
            config.onDisagreement(), bankerFiles.journal(), owedCommands::accuse, bank().epochs());
    leaderWatch = new LeaderWatch(seat, pool, outgoing);
    catchUp = new CatchUp(seat, chain, replica, outgoing, random);
    healthCheck = new HealthCheck(chain, replica, catchUp, pool, owedCommands);
    scrubber = new Scrubber(bankerFiles, chain, replica);
    raft = join(chain.storedGroup(bank()));
  }

  /** Takes a command for the next turn, or says why not. */
  public Optional<String> admit(Signed signed) {
    return admit(signed, config.verifier().signersOf(signed));
  }

  /** The same, for a caller that has verified the signature against {@link #keyToVerify}. */
  public Optional<String> admit(Signed signed, Predicate<PublicKey> isSignedBy) {
    try {
      return isAtWork() && isSeated()
          ? filter.admit(signed, isSignedBy, bank(), now)
          : Optional.empty();
    } catch (LedgerException e) {
      stop(e);
      return Optional.empty();
    }
  }

  /** The key that admitting a command would now verify it against, if any. */
  public Optional<PublicKey> keyToVerify(Signed signed) {
    return filter.keyToVerify(signed, bank());
  }

  /** Takes a message from another banker. The caller has verified that this seat signed it. */
  public void receive(int from, PeerMessage peerMessage) {
    if (isAtWork() && from != seat && !bank().councilState().isExpelled(from)) {
      guard(() -> handle(from, peerMessage));
    }
  }

  /** Takes a turn, and says whether there is more to do without waiting for a message. */
  public boolean turn(long elapsedMillis) {
    now = elapsedMillis;
    if (ended == null) {
      guard(this::work);
    } else {
      outgoing.discard();
      if (now - gossipedAt >= GOSSIP_MILLIS) {
        gossipedAt = now;
        disputes.haltMessage().ifPresent(peerMessage -> outgoing.broadcast(council(), peerMessage));
      }
    }
    outgoing.emptyInto(transport);
    return isAtWork() && raft.mayPropose() && !nextBatch().isEmpty();
  }

  /** The state after the last turn, of which the last few blocks may not be certified yet. */
  public Bank bank() {
    return replica.bank();
  }

  /** The time on its stopwatch, which the ledger's time takes up at each move. */
  public long stopwatch() {
    return timeVotes.reading();
  }

  /** The state at the end of its ledger, to read at once. */
  public Bank certifiedBank() {
    return replica.certifiedBank();
  }

  /** The ledger from a block on, as far as all its posts are settled and may be shown. */
  public List<StoredBlock> settledBlocks(long from) {
    return replica.settledBlocks(from);
  }

  /** What its ledger had for subscribers. */
  public NewsArchive archive() {
    return archive;
  }

  /**
   * Whether this very command is among the last few thousand that were ordered, and took effect.
   */
  public boolean tookEffect(Signed signed) {
    return pool.tookEffect(signed);
  }

  /** The certified epochs after a given one, as many as make a message. */
  public List<EpochProof> epochProofs(int after) {
    return chain.epochProofs(bank(), after);
  }

  /** Takes certified blocks from anybody, as a newcomer does before it asks for its seat. */
  public void importBlocks(List<StoredBlock> storedBlocks) {
    if (isAtWork()) {
      guard(() -> replica.catchUp(storedBlocks));
    }
  }

  /** Whether it has a seat at the end of its ledger. */
  public boolean isSeated() {
    return council().seats().containsKey(seat);
  }

  /** Whether the operator has taken its seat away. It still hands out its blocks. */
  public boolean isUnseated() {
    return !isSeated() && bank().epochs().removalOf(seat).isPresent();
  }

  /** Whether the blocks that it stores are new, and not ones that it has missed. */
  public boolean isUpToDate() {
    return catchUp.isUpToDate();
  }

  /** How it is doing. */
  public Health health() {
    if (ended != null) {
      return ended;
    } else if (!isSeated() && !isUnseated()) {
      return health(State.WAITING, "it has not taken its seat yet");
    }
    HealthCheck.Diagnosis diagnosis =
        isSeated() ? healthCheck.ofSeated(raft, now) : healthCheck.ofUnseated();
    return health(diagnosis.state(), diagnosis.reason());
  }

  private boolean isAtWork() {
    return ended == null && disputes.haltReason().isEmpty();
  }

  private LocalRaftNode join(RaftGroup group) {
    replica.follow(group);
    return new LocalRaftNode(
        seat,
        group,
        bankerFiles.journal(),
        config.blocksPerSnapshot(),
        random,
        replica,
        (to, message) -> outgoing.send(to, new PeerMessage.Raft(group.epoch(), message)));
  }

  private void handle(int from, PeerMessage peerMessage) {
    catchUp.handle(from, peerMessage, now);
    if (!isSeated() || !council().seats().containsKey(from)) {
      return;
    }
    if (peerMessage instanceof PeerMessage.Raft rpc) {
      if (rpc.group() == raft.group().epoch() && !leaderWatch.shuns(from, now)) {
        raft.receive(from, rpc.message());
      }
    } else if (peerMessage instanceof PeerMessage.Endorse endorse) {
      certifier.hear(from, endorse.endorsement(), council(), chain.height());
    } else if (peerMessage instanceof PeerMessage.Forward forward) {
      filter.takeOver(forward, raft.leader() == seat, bank(), now);
    } else if (peerMessage instanceof PeerMessage.Halt halt && halt.dispute().isRealIn(council())) {
      dispute(halt.dispute());
    }
  }

  private void work() {
    if (isAtWork()) {
      replica.startTurn(now);
      timeVotes.turn(bank(), millis -> healthCheck.recordsWithin(millis, raft, now), now);
      advance();
      if (now - polledAt >= POLL_MILLIS) {
        polledAt = now;
        pollTimers();
      }
      filter.releaseWaiting(bank(), now);
      propose();
    }
    scrubber.noteSnapshots();
    bankerFiles.commit();
    disputes.haltReason().ifPresent(reason -> ended = health(State.HALTED, reason));
    if (raft.hasEnded() && isSeated()) {
      ended = health(State.STOPPED, "its Raft node has ended");
    }
    chain.committed();
    // Only now, or a crash could lose both the old group's log and its last block.
    chain.groupAfter(raft.group(), council(), bank()).ifPresent(next -> raft = join(next));
    scrubber.work(raft, now);
  }

  private void propose() {
    for (int step = 0; step < STEPS_IN_A_TURN && isAtWork() && raft.mayPropose(); step++) {
      List<Signed> batch = nextBatch();
      if (batch.isEmpty() && !raft.isNewLeader()) {
        return;
      }
      raft.propose(Batch.encode(batch));
      advance();
    }
  }

  private List<Signed> nextBatch() {
    filter.releaseWaiting(bank(), now);
    return replica.isCongested() ? List.of() : Proposals.next(pool, bank(), now);
  }

  private void advance() {
    raft.run(now);
    while (isAtWork() && !replica.pending().isEmpty()) {
      Block next = replica.pending().iterator().next();
      Optional<Certificate> certificate = certifier.certificateOf(next);
      if (certificate.isEmpty()) {
        if (certifier.isDeadlocked(next)) {
          disputes.raiseDeadlock(next.number());
        }
        break;
      }
      replica.certify(certificate.get());
    }
    owedCommands.prompt(bank(), chain.height(), now).forEach(this::issue);
  }

  /** Looks after all that waits for time to pass. */
  private void pollTimers() {
    if (isSeated()) {
      if (raft.leader() == Rulebook.NOBODY
          || replica.isCongested()
          || replica.lacksCertificate(now)) {
        owedCommands.restartClocks(now);
      }
      owedCommands.overdue(bank(), chain.height(), now).forEach(this::issue);
      notifier.repeat(bank(), now);

      leaderWatch.watch(raft, council(), replica.isCongested(), now);
      healthCheck.look(now);
    }
    catchUp.look(now);
    if (now - gossipedAt >= GOSSIP_MILLIS) {
      gossipedAt = now;
      pool.dropSpent(bank(), now - GOSSIP_MILLIS);
      catchUp.tellHeight();
      replica.backlog().dropThrough(chain.checkpointOf(catchUp.storedByQuorum()).index());
      for (Block block : replica.pending()) {
        certifier.own(block.number()).ifPresent(this::broadcast);
      }
    }
  }

  private void closed(Block block) {
    certifier.endorse(block).ifPresent(this::broadcast);
  }

  private void certified(Block block, Certificate certificate) {
    certifier.certified(certificate);
    archive.note(block, certificate);
    notifier.announce(block, certificate, raft.leader() == seat, now);
  }

  private void dispute(Dispute dispute) {
    disputes.raise(dispute, council());
  }

  private void broadcast(Certificate endorsement) {
    outgoing.broadcast(council(), new PeerMessage.Endorse(endorsement));
  }

  private void issue(Command command) {
    if (isSeated() && !replica.isBetweenGroups() && !bank().councilState().isExpelled(seat)) {
      Signed signed = identity.sign(council().community(), command);
      filter.hold(signed, bank(), now);
      outgoing.broadcast(council(), new PeerMessage.Forward(signed, false));
    }
  }

  private void guard(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      stop(e);
    }
  }

  /** A failure leaves memory ahead of the disk, so the banker says nothing more. */
  private void stop(Throwable cause) {
    outgoing.discard();
    ended = health(State.STOPPED, HealthCheck.explain(cause, identity.name()));
  }

  private Health health(State state, String reason) {
    int scrubbedEpoch = scrubber.isDone() ? council().epoch() : 0;
    return healthCheck.report(state, reason, scrubbedEpoch, outboxes.health(bank(), now));
  }

  private Council council() {
    return replica.certifiedCouncil();
  }
}
