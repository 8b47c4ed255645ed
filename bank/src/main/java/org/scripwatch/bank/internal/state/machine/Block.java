package org.scripwatch.bank.internal.state.machine;

import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;

/**
 * Entries that are stored and certified together, with all that follows from them.
 *
 * @param council who certifies it
 * @param image the state after it
 * @param standIns what a replay needs in place of erased texts: the hashes of the notices that
 *     quote one, then the fingerprints of the false accusations in conversations
 */
public record Block(
    Checkpoint checkpoint,
    Council council,
    List<Entry> entries,
    List<Notice> notices,
    NoticeTree tree,
    StateImage image,
    List<Hash> standIns) {
  /** Counts from 1. */
  public long number() {
    return checkpoint.block();
  }
}
