package org.scripwatch.bank.internal.state.certificate;

import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * Where the bank stands after a block. Each banker signs it, so that any disagreement shows.
 *
 * @param epoch names the {@link Council} that signs it
 * @param block counts the blocks from 1
 * @param index where the block's batch stands in the Raft log
 * @param position that of the block's last entry
 * @param parent the {@link #hash} of the checkpoint before
 * @param log the last entry's hash, which covers every entry before it
 * @param state the hash of the bank's whole state
 * @param notices the root of the {@link NoticeTree} over the block's notices
 */
public record Checkpoint(
    int epoch,
    long block,
    long index,
    long position,
    Hash parent,
    Hash log,
    Hash state,
    Hash notices) {
  /** What stands before the first block. */
  public static Checkpoint founded(Hash community) {
    return new Checkpoint(0, 0, 0, 0, Hash.ZERO, community, Hash.ZERO, Hash.ZERO);
  }

  /** The text that bankers sign. No command starts like it, so neither passes for the other. */
  public String line(Hash community) {
    return Line.of(
        "checkpoint", community, epoch, block, index, position, parent, log, state, notices);
  }

  /** The hash of that text. */
  public Hash hash(Hash community) {
    return Hash.of(line(community));
  }
}
