package org.scripwatch.bank.internal.storage.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.norms.Violation;

/**
 * What an audit found.
 *
 * @param fault the first thing that is wrong, if any is
 * @param standing the bank after the entries that could be replayed; null if none could
 * @param unitsPerToken the scale of the balances
 * @param posts how many posts were settled
 * @param contradictions how many approvals the norms contradict
 * @param examples the first of those
 * @param council the bankers; null if the founding record could not be read
 * @param expelled the names of those who were proved to have lied
 * @param erased the numbers of the posts whose texts are erased
 * @param restoredFrom the last digest of the ledger that this one goes on from, if there is one
 */
public record AuditReport(
    @Nullable Fault fault,
    @Nullable Standing standing,
    int unitsPerToken,
    long posts,
    long contradictions,
    List<Contradiction> examples,
    @Nullable Council council,
    List<String> expelled,
    List<Long> erased,
    @Nullable Hash restoredFrom) {

  static AuditReport unreadable(Fault fault) {
    return new AuditReport(fault, null, 1, 0, 0, List.of(), null, List.of(), List.of(), null);
  }

  /** How many entries could be replayed, after the founding record. */
  public long entries() {
    return standing == null ? 0 : standing.position();
  }

  /** The same findings, for somebody who knows from elsewhere where the ledger must end. */
  public AuditReport endingAt(Hash digest) {
    if (fault != null || standing == null || standing.digest().equals(digest)) {
      return this;
    }
    Fault otherEnd =
        new Fault(
            standing.position() + 1,
            "the ledger ends at " + standing.digest() + ", not at " + digest);
    return with(otherEnd);
  }

  AuditReport with(Fault found) {
    return new AuditReport(
        found,
        standing,
        unitsPerToken,
        posts,
        contradictions,
        examples,
        council,
        expelled,
        erased,
        restoredFrom);
  }

  /** The first bad position, and what is wrong there. */
  public record Fault(long position, String cause) {}

  /** A monitor approved a post that breaks a norm. The ledger is valid all the same. */
  public record Contradiction(long position, long post, String monitor, Violation violation) {}
}
