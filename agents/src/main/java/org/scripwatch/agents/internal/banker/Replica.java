package org.scripwatch.agents.internal.banker;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.bank.Snapshot;
import org.scripwatch.agents.internal.bank.StoredBlock;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.order.Order;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A banker's own run of the rules. It runs ahead of the certificates by a few <em>pending</em>
 * blocks. Raft is trusted only to propose: when a certificate says otherwise, the bank starts again
 * from the certified state, and applies the later batches anew.
 */
final class Replica implements Order.Reader {
  /** Raft goes on with fewer bankers than a certificate needs, so a leader proves nothing. */
  private static final long CERTIFICATE_PATIENCE_MILLIS = 1000;

  private final Founding founding;
  private final Archive archive;
  private final CommandPool pool;
  private final Consumer<Block> closed;
  private final BiConsumer<Block, Certificate> certifiedBlocks;
  private final Deque<Block> pending = new ArrayDeque<>();

  /** The batches since {@link #base}. */
  private final Deque<Batch> batches = new ArrayDeque<>();

  private Bank bank;
  private @Nullable Snapshot certified;

  /**
   * What was certified at the last commit. A snapshot of anything later could outrun the ledger.
   */
  private @Nullable Snapshot base;

  private long lastIndex;
  private long turnStart;
  private long uncertifiedSince;

  /**
   * Batches wait until the certified state has reached this index, after a snapshot was refused.
   */
  private long missingThrough;

  Replica(
      Founding founding,
      Archive archive,
      CommandPool pool,
      Consumer<Block> closed,
      BiConsumer<Block, Certificate> certifiedBlocks) {
    this.founding = founding;
    this.archive = archive;
    this.pool = pool;
    this.closed = closed;
    this.certifiedBlocks = certifiedBlocks;
    certified = archive.end();
    base = certified;
    bank = archive.bank();
  }

  Bank bank() {
    return bank;
  }

  Collection<Block> pending() {
    return pending;
  }

  /** The last checkpoint that is known to be certified. */
  Checkpoint certified() {
    return checkpointOf(certified);
  }

  /** Who certifies the block after that checkpoint. */
  Council certifiedCouncil() {
    return pending.isEmpty() ? bank.council() : pending.element().council();
  }

  /** The stored blocks from one on, as far as all their posts are settled. */
  List<StoredBlock> settledBlocks(long from) {
    if (from > archive.height()) {
      return List.of();
    }
    // A post that only a pending block settles may yet go to another monitor.
    return archive.storedBlocks(from, (pending.isEmpty() ? bank : archive.bank()).settledThrough());
  }

  /** Whether the ledger has all that is certified, and nothing up to this index is pending. */
  boolean hasStoredAllThrough(long index) {
    return archive.height() == certified().block()
        && pending.stream().allMatch(block -> block.checkpoint().index() > index);
  }

  void startTurn(long now) {
    turnStart = now;
    if (pending.isEmpty()) {
      uncertifiedSince = now;
    }
  }

  /** Meanwhile members hear nothing, not even of the calls that they are to answer. */
  boolean lacksCertificate(long now) {
    return !pending.isEmpty() && now - uncertifiedSince >= CERTIFICATE_PATIENCE_MILLIS;
  }

  @Override
  public void take(long index, byte[] bytes) {
    Batch batch = Batch.decode(index, bytes, pool);
    lastIndex = index;
    if (index > checkpointOf(base).index()) {
      batches.add(batch);
    }
    run(batch);
  }

  /** Takes the certificate of the first pending block. */
  void certify(Certificate certificate) {
    Block block = pending.remove();
    archive.add(block, certificate);
    reach(block, certificate);
  }

  /** Takes another banker's blocks, as far as they are certified and follow the ledger's end. */
  void catchUp(List<StoredBlock> storedBlocks) {
    boolean overtaken = false;
    for (StoredBlock stored : storedBlocks) {
      Certificate certificate = stored.certificate();
      Block block = archive.add(stored).orElse(null);
      if (block == null || block.number() <= certified().block()) {
        continue;
      }
      Block own = pending.poll();
      overtaken |= own == null || !own.checkpoint().equals(block.checkpoint());
      reach(block, certificate);
      stored.commands().forEach(command -> pool.markOrdered(command, true));
    }
    if (overtaken && certified != null) {
      startAgain(certified);
    }
  }

  /** Follows each commit. */
  void committed() {
    base = certified;
    long index = checkpointOf(base).index();
    batches.removeIf(batch -> batch.index() <= index || batch.commands().isEmpty());
  }

  @Override
  public byte[] snapshot() {
    StateWriter out = new StateWriter().flag(base != null);
    if (base != null) {
      base.writeTo(out);
    }
    return out.each(batches, b -> out.number(b.index()).bytes(Batch.encode(b.commands())))
        .toBytes();
  }

  @Override
  public void install(long index, byte[] bytes) {
    StateReader in = new StateReader(bytes);
    Snapshot offered;
    List<Batch> later;
    try {
      offered = in.flag() ? Snapshot.read(in) : null;
      later = in.list(() -> Batch.decode(in.number(), in.bytes(), pool));
    } catch (IllegalArgumentException noSnapshot) {
      return;
    }
    if (offered != null && offered.checkpoint().block() > certified().block()) {
      if (offered.isIntact() && offered.certificate().holdsIn(certifiedCouncil())) {
        startAgain(offered);
      } else if (offered.checkpoint().index() > bank.last().index()) {
        // Its claim is believed no further than the batches that Raft really skipped.
        missingThrough = Math.min(index, offered.checkpoint().index());
      }
    }
    for (Batch batch : later) {
      if (batch.index() > lastIndex) {
        take(batch.index(), Batch.encode(batch.commands()));
      }
    }
  }

  private void reach(Block block, Certificate certificate) {
    certified = new Snapshot(certificate, block.image());
    uncertifiedSince = turnStart;
    certifiedBlocks.accept(block, certificate);
  }

  private void startAgain(Snapshot from) {
    certified = from;
    bank = Bank.restore(founding, from);
    pending.clear();
    batches.forEach(this::run);
  }

  private void run(Batch batch) {
    boolean applies = batch.index() > bank.last().index() && certified().index() >= missingThrough;
    for (Signed command : batch.commands()) {
      pool.markOrdered(
          command,
          applies
              && bank.objection(
                      command, key -> pool.wasVerified(command, key) || key.signed(command))
                  .isEmpty()
              && bank.apply(command));
    }
    bank.closeBlock(batch.index())
        .ifPresent(
            block -> {
              pending.add(block);
              closed.accept(block);
            });
  }

  private Checkpoint checkpointOf(@Nullable Snapshot snapshot) {
    return snapshot == null ? Checkpoint.founded(founding.community()) : snapshot.checkpoint();
  }
}
