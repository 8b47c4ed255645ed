package org.scripwatch.agents.internal.certificate;

import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Line;

/**
 * Where the bank stands after a block. Bankers compare notes by signing it.
 *
 * @param block counts the blocks from 1
 * @param position that of the block's last entry
 * @param log that entry's hash, which covers every entry before it
 * @param state the hash of the bank's whole state
 * @param notices the root of the {@link NoticeTree} over the block's notices
 */
public record Checkpoint(long block, long position, Hash log, Hash state, Hash notices) {

  /** The text that bankers sign. No command starts like it, so neither passes for the other. */
  public String line(Hash community) {
    return Line.of("checkpoint", community, block, position, log, state, notices);
  }
}
