package org.scripwatch.bank.internal.replica.chain;

import java.util.logging.Logger;
import org.scripwatch.bank.internal.replica.raft.LocalRaftNode;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Ends an erasure. The ledger's rows are rewritten with the decree's block, but the text lingers in
 * the journal, in free pages and in the write-ahead logs until both files are written anew.
 */
public final class Scrubber {
  private static final String FACT = "scrubbed";

  /** Another program that reads the ledger keeps its write-ahead log from being emptied. */
  private static final long RETRY_MILLIS = 500;

  private static final long FULL_DISK_MILLIS = 10_000;

  private final BankerFiles files;
  private final CertifiedChain chain;
  private final Replica replica;

  /** The block of the last erasure of which no trace is left. */
  private long scrubbed;

  private long rewritten;
  private long retryAt;

  public Scrubber(BankerFiles files, CertifiedChain chain, Replica replica) {
    this.files = files;
    this.chain = chain;
    this.replica = replica;
    scrubbed = files.journal().get(FACT).map(bytes -> new StateReader(bytes).number()).orElse(0L);
  }

  /** Whether no file holds the text of a post that the ledger has erased. */
  public boolean isDone() {
    return scrubbed == files.ledger().lastErasure();
  }

  /**
   * Starts over if a snapshot from another banker may have brought erased texts back; before the
   * commit.
   */
  public void noteSnapshots() {
    long start = replica.backlog().takeSnapshotStart();
    if (start < Long.MAX_VALUE && start < chain.checkpointOf(scrubbed).index()) {
      scrubbed = 0;
      rewritten = 0;
      files.journal().remove(FACT);
    }
  }

  /** Goes as far as it can; only when all is committed. */
  public void work(LocalRaftNode raft, long now) {
    if (isDone() || now < retryAt) {
      return;
    }
    long block = files.ledger().lastErasure();
    long index = chain.checkpointOf(block).index();
    Backlog backlog = replica.backlog();
    if (backlog.start() < index || backlog.end() < index) {
      // A banker may still need the batches with the text, or Raft has not caught up with them.
      return;
    }
    if (rewritten < block) {
      long lacking = files.spaceLackingForRewrite();
      if (lacking > 0) {
        Logger.getLogger("org.scripwatch")
            .warning(
                "an erased text stays in a banker's files until its disk has "
                    + (1 + (lacking >> 20))
                    + " MB more free, to write them anew");
        retryAt = now + FULL_DISK_MILLIS;
        return;
      }
      chain.saveSnapshot();
      raft.compact(now);
      files.rewrite();
      rewritten = block;
    }
    retryAt = now + RETRY_MILLIS;
    // In this order: whoever indexes an older state of the ledger keeps the logs from being
    // emptied.
    if (files.emptyLogs() && files.deleteIndex()) {
      scrubbed = block;
      files.journal().put(FACT, new StateWriter().number(block).toBytes());
    }
  }
}
