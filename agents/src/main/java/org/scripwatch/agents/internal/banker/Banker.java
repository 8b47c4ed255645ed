package org.scripwatch.agents.internal.banker;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.bank.StoredBlock;
import org.scripwatch.agents.internal.banker.Health.Condition;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.Dispute;
import org.scripwatch.agents.internal.certificate.Handover;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.keys.PublicKey;
import org.scripwatch.agents.internal.ledger.BankerFiles;
import org.scripwatch.agents.internal.ledger.LedgerException;
import org.scripwatch.agents.internal.order.Order;
import org.scripwatch.agents.internal.order.RaftGroup;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * One seat of the bank, with no thread, clock or network of its own. It works in turns: it takes
 * what has arrived, has it ordered, applies and certifies it, commits once, and only then tells
 * anybody. So the busier it is, the larger its batches, and all that it has said survives a crash.
 */
public final class Banker {
  /** The longest that a caller should leave between two turns. */
  public static final long GLANCE_MILLIS = 50;

  private static final long GOSSIP_MILLIS = 400;

  private static final int MOST_PENDING = 8;
  private static final int STEPS_IN_A_TURN = 4;

  private static final Logger LOG = Logger.getLogger("org.scripwatch");

  private final Identity identity;
  private final int seat;
  private final BankerFiles bankerFiles;
  private final Conduct conduct;
  private final Random random;
  private final Outbox outbox;
  private final CommandPool pool = new CommandPool();
  private final Intake intake;
  private final Outgoing outgoing;
  private final Archive archive;
  private final Replica replica;
  private final Notary notary;
  private final Notifier notifier;
  private final Duties duties;
  private final Disputes disputes;
  private final LeaderWatch leaderWatch;
  private final CatchUp catchUp;
  private final Diagnosis diagnosis;
  private final Scrubber scrubber;
  private Order order;
  private long now;
  private long glancedAt;
  private long gossipedAt;
  private @Nullable Health ended;

  /** Takes up a seat where its files left off, at time 0. Damaged files throw. */
  public Banker(
      Identity identity,
      int seat,
      BankerFiles bankerFiles,
      Conduct conduct,
      Random random,
      Outbox outbox) {
    this.identity = identity;
    this.seat = seat;
    this.bankerFiles = bankerFiles;
    this.outbox = outbox;
    this.conduct = conduct;
    this.random = random;
    outgoing = new Outgoing(seat);
    intake = new Intake(pool, bankerFiles.ledger(), outgoing, conduct);
    notary = new Notary(identity, seat, bankerFiles.journal(), this::dispute);
    notifier = new Notifier(outgoing, conduct);
    archive = new Archive(bankerFiles, conduct.blocksPerSnapshot());
    replica = new Replica(archive, pool, this::closed, this::certified);
    duties = new Duties(identity, seat, conduct, pool, bank());
    disputes =
        new Disputes(
            conduct.onDisagreement(), bankerFiles.journal(), duties::accuse, bank().epochs());
    leaderWatch = new LeaderWatch(seat, pool, outgoing);
    catchUp = new CatchUp(seat, archive, replica, outgoing, random);
    diagnosis = new Diagnosis(archive, replica, catchUp, pool, duties);
    scrubber = new Scrubber(bankerFiles, archive, replica);
    order = join(archive.storedGroup(bank()));
  }

  /** Takes a command for the next turn, or says why not. */
  public Optional<String> admit(Signed signed) {
    return admit(signed, key -> key.signed(signed));
  }

  /** The same, for a caller that has verified the signature against {@link #keyToVerify}. */
  public Optional<String> admit(Signed signed, Predicate<PublicKey> isSignedBy) {
    try {
      return isAtWork() && isSeated()
          ? intake.admit(signed, isSignedBy, bank(), now)
          : Optional.empty();
    } catch (LedgerException e) {
      stop(e);
      return Optional.empty();
    }
  }

  /** The key that admitting a command would now verify it against, if any. */
  public Optional<PublicKey> keyToVerify(Signed signed) {
    return intake.keyToVerify(signed, bank());
  }

  /** Takes a memo that is known to come from whoever has or had this seat. */
  public void receive(int from, Memo memo) {
    if (isAtWork() && from != seat && !bank().chamber().isExpelled(from)) {
      guard(() -> handle(from, memo));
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
        disputes.haltMemo().ifPresent(memo -> outgoing.broadcast(council(), memo));
      }
    }
    outgoing.emptyInto(outbox);
    return isAtWork() && order.mayPropose() && !nextBatch().isEmpty();
  }

  /** The state after the last turn, of which the last few blocks may not be certified yet. */
  public Bank bank() {
    return replica.bank();
  }

  /** The state at the end of its ledger, to read at once. */
  public Bank certifiedBank() {
    return replica.certifiedBank();
  }

  /** The ledger from a block on, as far as all its posts are settled and may be shown. */
  public List<StoredBlock> settledBlocks(long from) {
    return replica.settledBlocks(from);
  }

  /** The certified epochs after a given one, as many as make a message. */
  public List<Handover> handovers(int after) {
    return archive.handovers(bank(), after);
  }

  /** Takes certified blocks from anybody, as a newcomer does before it asks for its seat. */
  public void study(List<StoredBlock> storedBlocks) {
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

  /** How it is doing. */
  public Health health() {
    if (ended != null) {
      return ended;
    } else if (!isSeated() && !isUnseated()) {
      return health(Condition.WAITING, "it has not taken its seat yet");
    }
    Diagnosis.Finding finding =
        isSeated() ? diagnosis.ofSeated(order, now) : diagnosis.ofUnseated();
    return health(finding.condition(), finding.reason());
  }

  private boolean isAtWork() {
    return ended == null && disputes.haltReason().isEmpty();
  }

  private Order join(RaftGroup group) {
    replica.follow(group);
    return new Order(
        seat,
        group,
        bankerFiles.journal(),
        conduct.blocksPerSnapshot(),
        random,
        replica,
        (to, message) -> outgoing.send(to, new Memo.Raft(group.epoch(), message)));
  }

  private void handle(int from, Memo memo) {
    catchUp.handle(from, memo, now);
    if (!isSeated() || !council().seats().containsKey(from)) {
      return;
    }
    if (memo instanceof Memo.Raft raft) {
      if (raft.group() == order.group().epoch() && !leaderWatch.shuns(from, now)) {
        order.receive(from, raft.message());
      }
    } else if (memo instanceof Memo.Endorse endorse) {
      notary.hear(from, endorse.endorsement(), council(), archive.height());
    } else if (memo instanceof Memo.Forward forward) {
      intake.takeOver(forward, order.leader() == seat, bank(), now);
    } else if (memo instanceof Memo.Halt halt && halt.dispute().isRealIn(council())) {
      dispute(halt.dispute());
    }
  }

  private void work() {
    if (isAtWork()) {
      replica.startTurn(now);
      advance();
      if (now - glancedAt >= GLANCE_MILLIS) {
        glancedAt = now;
        glance();
      }
      propose();
    }
    scrubber.noteSnapshots();
    bankerFiles.commit();
    disputes.haltReason().ifPresent(reason -> ended = health(Condition.HALTED, reason));
    if (order.hasEnded() && isSeated()) {
      ended = health(Condition.STOPPED, "its Raft node has ended");
    }
    archive.committed();
    // Only now, or a crash could lose both the old group's log and its last block.
    archive.groupAfter(order.group(), council(), bank()).ifPresent(next -> order = join(next));
    scrubber.work(order, now);
  }

  private void propose() {
    for (int step = 0; step < STEPS_IN_A_TURN && isAtWork() && order.mayPropose(); step++) {
      List<Signed> batch = nextBatch();
      if (batch.isEmpty() && !order.isNewLeader()) {
        return;
      }
      order.propose(Batch.encode(batch));
      advance();
    }
  }

  private List<Signed> nextBatch() {
    return isCongested() ? List.of() : Proposals.next(pool, bank(), now);
  }

  /** Whether the next batch has to wait for certificates. */
  private boolean isCongested() {
    return replica.pending().size() >= MOST_PENDING || replica.isBetweenGroups();
  }

  private void advance() {
    order.run(now);
    while (isAtWork() && !replica.pending().isEmpty()) {
      Block next = replica.pending().iterator().next();
      Optional<Certificate> certificate = notary.certificateOf(next);
      if (certificate.isEmpty()) {
        if (notary.isDeadlocked(next)) {
          disputes.raiseDeadlock(next.number());
        }
        break;
      }
      replica.certify(certificate.get());
    }
    duties.prompt(bank(), archive.height(), now).forEach(this::issue);
  }

  /** Looks after all that waits for time to pass. */
  private void glance() {
    if (isSeated()) {
      if (order.leader() == Rulebook.NOBODY || isCongested() || replica.lacksCertificate(now)) {
        duties.restartClocks();
      }
      duties.overdue(bank(), archive.height(), now).forEach(this::issue);
      notifier.repeat(bank(), now);
      pool.dropSpent(bank(), now - GOSSIP_MILLIS);
      leaderWatch.watch(order, council(), isCongested(), now);
      diagnosis.look(now);
    }
    catchUp.look(now);
    if (now - gossipedAt >= GOSSIP_MILLIS) {
      gossipedAt = now;
      catchUp.tellHeight();
      replica.backlog().dropThrough(archive.checkpointOf(catchUp.storedByQuorum()).index());
      for (Block block : replica.pending()) {
        notary.own(block.number()).ifPresent(this::broadcast);
      }
    }
  }

  private void closed(Block block) {
    notary.endorse(block).ifPresent(this::broadcast);
  }

  private void certified(Block block, Certificate certificate) {
    notary.certified(certificate);
    notifier.announce(block, certificate, order.leader() == seat, now);
  }

  private void dispute(Dispute dispute) {
    disputes.raise(dispute, council());
  }

  private void broadcast(Certificate endorsement) {
    outgoing.broadcast(council(), new Memo.Endorse(endorsement));
  }

  private void issue(Command command) {
    if (isSeated() && !replica.isBetweenGroups() && !bank().chamber().isExpelled(seat)) {
      Signed signed = identity.sign(council().community(), command);
      intake.hold(signed, bank(), now);
      outgoing.broadcast(council(), new Memo.Forward(signed, false));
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
    if (cause instanceof LedgerException) {
      ended = health(Condition.STOPPED, "" + cause.getMessage());
    } else {
      LOG.log(Level.SEVERE, identity.name() + " has stopped", cause);
      ended = health(Condition.STOPPED, "its rules failed: " + cause);
    }
  }

  private Health health(Condition condition, String reason) {
    List<Integer> expelled =
        council().seats().keySet().stream().filter(bank().chamber()::isExpelled).toList();
    return new Health(
        condition, reason, archive.height(), expelled, scrubber.isDone() ? council().epoch() : 0);
  }

  private Council council() {
    return replica.certifiedCouncil();
  }
}
