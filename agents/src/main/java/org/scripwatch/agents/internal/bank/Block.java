package org.scripwatch.agents.internal.bank;

import java.util.List;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.NoticeTree;
import org.scripwatch.agents.internal.protocol.Notice;

/**
 * Entries that are stored and certified together, with all that follows from them.
 *
 * @param council who certifies it
 * @param image the state after it
 */
public record Block(
    Checkpoint checkpoint,
    Council council,
    List<Entry> entries,
    List<Notice> notices,
    NoticeTree tree,
    StateImage image) {
  /** Counts from 1. */
  public long number() {
    return checkpoint.block();
  }
}
