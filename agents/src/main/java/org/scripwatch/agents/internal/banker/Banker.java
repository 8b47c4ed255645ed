package org.scripwatch.agents.internal.banker;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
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

  private final Identity identity;
  private final int seat;
  private final BankerFiles bankerFiles;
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
  private final Order order;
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
    var founding = bankerFiles.ledger().founding();
    outgoing = new Outgoing(seat);
    intake = new Intake(pool, bankerFiles.ledger(), outgoing, conduct);
    notary = new Notary(identity, seat, bankerFiles.journal(), this::dispute);
    notifier = new Notifier(outgoing, conduct);
    archive = new Archive(bankerFiles, conduct.blocksPerSnapshot());
    replica = new Replica(founding, archive, pool, this::closed, this::certified);
    duties = new Duties(identity, seat, conduct, pool, replica.bank());
    disputes = new Disputes(conduct.onDisagreement(), duties::accuse, this::halt);
    leaderWatch = new LeaderWatch(seat, pool, outgoing);
    catchUp = new CatchUp(outgoing, random);
    order =
        new Order(
            seat,
            founding.council().seats().keySet(),
            bankerFiles.journal(),
            conduct.blocksPerSnapshot(),
            random,
            replica,
            (to, message) -> outgoing.send(to, new Memo.Raft(message)));
  }

  /** Takes a command for the next turn, or says why not. */
  public Optional<String> admit(Signed signed) {
    return admit(signed, key -> key.signed(signed));
  }

  /** The same, for a caller that has verified the signature against {@link #keyToVerify}. */
  public Optional<String> admit(Signed signed, Predicate<PublicKey> isSignedBy) {
    try {
      return ended == null && isSeated()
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

  /** Takes a memo that is known to come from this seat. */
  public void receive(int from, Memo memo) {
    if (ended == null
        && from != seat
        && contacts().seats().containsKey(from)
        && !bank().chamber().isExpelled(from)) {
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
    return ended == null && hasProposal();
  }

  /** The state after the last turn, of which the last few blocks may not be certified yet. */
  public Bank bank() {
    return replica.bank();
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
    if (ended == null) {
      guard(() -> replica.catchUp(storedBlocks));
    }
  }

  /** The bankers whose memos it takes. */
  public Council contacts() {
    return Contacts.of(replica, order);
  }

  /** Whether it has a seat in the certified council, or in the latest. */
  public boolean isSeated() {
    return council().seats().containsKey(seat)
        || replica.certifiedCouncil().seats().containsKey(seat);
  }

  /** Whether the operator has taken its seat away. It still hands out its last certificate. */
  public boolean isUnseated() {
    return !isSeated() && bank().epochs().holderOf(seat).isPresent();
  }

  /** How it is doing. */
  public Health health() {
    if (ended != null) {
      return ended;
    } else if (isUnseated()) {
      return health(Condition.STOPPED, "the operator has unseated it");
    } else if (!isSeated()) {
      return health(Condition.WAITING, "it has not taken its seat yet");
    }
    Diagnosis diagnosis = Diagnosis.ofSeated(replica, order, duties, now);
    return health(diagnosis.condition(), diagnosis.reason());
  }

  private void handle(int from, Memo memo) {
    if (memo instanceof Memo.Raft raft && !leaderWatch.shuns(from, now)) {
      order.receive(from, raft.message());
    } else if (memo instanceof Memo.Endorse endorse) {
      notary.hear(from, endorse.endorsement(), contacts(), replica.certified().block());
    } else if (memo instanceof Memo.Forward forward) {
      intake.takeOver(forward, order.leader() == seat, bank(), now);
    } else if (memo instanceof Memo.Height height) {
      catchUp.heard(from, height.block());
    } else if (memo instanceof Memo.Fetch fetch) {
      outgoing.send(from, new Memo.Blocks(archive.storedBlocks(fetch.from(), Long.MAX_VALUE)));
    } else if (memo instanceof Memo.Blocks blocks) {
      long before = archive.height();
      replica.catchUp(blocks.storedBlocks());
      if (archive.height() > before) {
        catchUp.fetch(archive.height(), now);
      }
    } else if (memo instanceof Memo.Halt halt && halt.dispute().isRealIn(council())) {
      dispute(halt.dispute());
    }
  }

  private void work() {
    replica.startTurn(now);
    advance();
    if (now - glancedAt >= GLANCE_MILLIS) {
      glancedAt = now;
      glance();
    }
    for (int step = 0; step < STEPS_IN_A_TURN && ended == null && hasProposal(); step++) {
      order.propose(Batch.encode(pool.batch(Long.MAX_VALUE)));
      advance();
    }
    bankerFiles.commit();
    if (order.hasEnded() && council().seats().containsKey(seat)) {
      ended = health(Condition.STOPPED, "its Raft node has ended");
    }
    archive.committed();
    replica.committed();
  }

  private void advance() {
    order.run(now);
    while (ended == null && !replica.pending().isEmpty()) {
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
    duties.prompt(bank(), replica.certified().block(), now).forEach(this::issue);
  }

  /** Looks after all that waits for time to pass. */
  private void glance() {
    boolean congested = replica.pending().size() >= MOST_PENDING;
    if (order.leader() == Rulebook.NOBODY || congested || replica.lacksCertificate(now)) {
      duties.restartClocks();
    }
    duties.overdue(bank(), replica.certified().block(), now).forEach(this::issue);
    notifier.repeat(bank(), now);
    order.changeMembership(replica.certifiedCouncil().seats().keySet());
    leaderWatch.watch(order, contacts(), congested, now);
    catchUp.look(archive.height(), now);
    if (now - gossipedAt >= GOSSIP_MILLIS) {
      gossipedAt = now;
      outgoing.broadcast(contacts(), new Memo.Height(archive.height()));
      for (Block block : replica.pending()) {
        notary.own(block.number()).ifPresent(this::broadcast);
      }
    }
  }

  private boolean hasProposal() {
    return order.mayPropose()
        && (order.isNewLeader() || (!pool.isEmpty() && replica.pending().size() < MOST_PENDING));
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

  private void halt(String reason) {
    if (ended == null) {
      ended = health(Condition.HALTED, reason);
    }
  }

  private void broadcast(Certificate endorsement) {
    outgoing.broadcast(contacts(), new Memo.Endorse(endorsement));
  }

  private void issue(Command command) {
    if (council().seats().containsKey(seat) && !bank().chamber().isExpelled(seat)) {
      Signed signed = identity.sign(council().community(), command);
      intake.hold(signed, bank(), now);
      outgoing.broadcast(contacts(), new Memo.Forward(signed, false));
    }
  }

  private void guard(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      stop(e);
    }
  }

  /** A failure leaves memory ahead of the disk, so the banker says nothing more. */
  private void stop(RuntimeException e) {
    outgoing.discard();
    String reason = e instanceof LedgerException ? "" + e.getMessage() : "its rules failed: " + e;
    ended = health(Condition.STOPPED, reason);
  }

  private Health health(Condition condition, String reason) {
    List<Integer> expelled =
        council().seats().keySet().stream().filter(bank().chamber()::isExpelled).toList();
    return new Health(condition, reason, archive.height(), expelled);
  }

  private Council council() {
    return bank().council();
  }
}
