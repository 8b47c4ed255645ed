package org.scripwatch.bank.internal.replica.chain;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.scripwatch.bank.internal.replica.commands.Batch;
import org.scripwatch.bank.internal.replica.commands.CommandPool;
import org.scripwatch.bank.internal.replica.raft.LocalRaftNode;
import org.scripwatch.bank.internal.replica.raft.RaftGroup;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.keys.Verifier;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * A banker's own run of the rules. It runs ahead of the ledger by a few <em>pending</em> blocks,
 * which wait for their certificates. Raft is trusted only to propose: when a certificate says
 * otherwise, the bank starts again from the ledger's end, and applies the later batches anew.
 */
public final class Replica implements LocalRaftNode.Reader {
  private static final int MOST_PENDING = 8;

  /** Raft goes on with fewer bankers than a certificate needs, so a leader proves nothing. */
  private static final long CERTIFICATE_PATIENCE_MILLIS = 1000;

  private final CertifiedChain chain;
  private final CommandPool pool;
  private final Verifier verifier;
  private final Consumer<Block> closed;
  private final BiConsumer<Block, Certificate> certifiedBlocks;

  // Invariants:
  // - The bank is the state at the ledger's end, with the pending blocks applied. No state is ever
  //   taken from another banker, so nothing is signed or told past a gap in the ledger.
  // - A batch is applied only in the Raft group of the bank's own seats. So a block that changes
  //   the seats is the last pending one, and all pending blocks have the same signers.
  // - The backlog has every batch that is not yet stored by a quorum. So whatever a banker misses,
  //   it gets either as a batch to sign or as a certified block.
  private Bank bank;
  private boolean endLacksTexts;
  private final Deque<Block> pending = new ArrayDeque<>();
  private Backlog backlog = new Backlog(0);
  private int group;

  private long turnStart;
  private long uncertifiedSince;

  public Replica(
      CertifiedChain chain,
      CommandPool pool,
      BankerConfig config,
      Consumer<Block> closed,
      BiConsumer<Block, Certificate> certifiedBlocks) {
    this.chain = chain;
    this.pool = pool;
    verifier = config.verifier();
    this.closed = closed;
    this.certifiedBlocks = certifiedBlocks;
    bank = chain.bank();
    endLacksTexts = bank.lacksTexts();
  }

  /** Takes its batches from this group from now on. */
  public void follow(RaftGroup next) {
    group = next.epoch();
    backlog = new Backlog(next.offset());
  }

  public Bank bank() {
    return bank;
  }

  public Collection<Block> pending() {
    return pending;
  }

  public Backlog backlog() {
    return backlog;
  }

  /** Who certifies the block after the ledger's last. */
  public Council certifiedCouncil() {
    return pending.isEmpty() ? bank.council() : pending.element().council();
  }

  /**
   * Whether the bank's seats are not the Raft group's, as when a change waits for its certificate.
   */
  public boolean isBetweenGroups() {
    return bank.epochs().lastChangeOfSeats(bank.council().epoch()) != group;
  }

  /**
   * Whether the others have gone on from blocks that the ledger lacks. They have if a post in
   * flight here is erased, since only settled posts are.
   */
  public boolean lacksBlocks() {
    return chain.last().index() < backlog.start() || endLacksTexts;
  }

  /** The state at the ledger's end, to read at once. */
  public Bank certifiedBank() {
    return pending.isEmpty() ? bank : chain.bank();
  }

  /** The stored blocks from one on, as far as all their posts are settled. */
  public List<StoredBlock> settledBlocks(long from) {
    // A post that only a pending block settles may yet go to another monitor.
    return from > chain.height()
        ? List.of()
        : chain.storedBlocks(from, certifiedBank().settledThrough());
  }

  /** The number of the ledger's last post if no check is open or due at its end; else -1. */
  public long restsAfter() {
    return pending.isEmpty() && bank.isAtRest() ? bank.rulebook().nextPost() - 1 : -1;
  }

  /** Whether the ledger has every block up to this index. */
  public boolean hasStoredAllThrough(long index) {
    return !lacksBlocks() && pending.stream().allMatch(block -> block.checkpoint().index() > index);
  }

  public void startTurn(long now) {
    turnStart = now;
    if (pending.isEmpty()) {
      uncertifiedSince = now;
    }
  }

  /** Meanwhile members hear nothing, not even of the calls that they are to answer. */
  public boolean lacksCertificate(long now) {
    return !pending.isEmpty() && now - uncertifiedSince >= CERTIFICATE_PATIENCE_MILLIS;
  }

  @Override
  public void take(long index, byte[] bytes) {
    Batch batch = Batch.decode(index, bytes, pool);
    backlog.add(batch);
    run(batch);
  }

  @Override
  public byte[] snapshot() {
    return backlog.toBytes();
  }

  @Override
  public void install(long index, byte[] snapshot) {
    backlog.takeOver(index, snapshot, pool).forEach(this::run);
  }

  /** Takes the certificate of the first pending block. */
  public void certify(Certificate certificate) {
    Block block = pending.remove();
    chain.add(block, certificate);
    reach(block, certificate);
  }

  /** Takes another banker's blocks, as far as they are certified and follow the ledger's end. */
  public void catchUp(List<StoredBlock> storedBlocks) {
    boolean overtaken = false;
    for (StoredBlock stored : storedBlocks) {
      Block block = chain.add(stored).orElse(null);
      if (block != null) {
        Block own = pending.poll();
        overtaken |= own == null || !own.checkpoint().equals(block.checkpoint());
        reach(block, stored.certificate());
        stored.commands().forEach(command -> pool.markOrdered(command, true));
      }
    }
    if (overtaken) {
      bank = chain.bank();
      endLacksTexts = bank.lacksTexts();
      pending.clear();
      backlog.batches().forEach(this::run);
    }
  }

  private void reach(Block block, Certificate certificate) {
    uncertifiedSince = turnStart;
    certifiedBlocks.accept(block, certificate);
  }

  /** A command that has to wait, for a draw or for the next group, stays in the pool. */
  private void run(Batch batch) {
    if (isBetweenGroups()) {
      return;
    }
    if (batch.index() <= bank.last().index() || lacksBlocks()) {
      batch.commands().forEach(command -> pool.markOrdered(command, false));
      return;
    }
    for (Signed command : batch.commands()) {
      if (!bank.defers(command.command())) {
        pool.markOrdered(command, isAuthentic(command) && bank.apply(command));
      }
    }
    bank.closeBlock(batch.index())
        .ifPresent(
            block -> {
              pending.add(block);
              closed.accept(block);
            });
  }

  private boolean isAuthentic(Signed command) {
    return bank.objection(
            command, key -> pool.wasVerified(command, key) || verifier.signersOf(command).test(key))
        .isEmpty();
  }

  /** Whether the next batch has to wait for certificates. */
  public boolean isCongested() {
    return pending().size() >= MOST_PENDING || isBetweenGroups();
  }
}
