package org.scripwatch.bank.internal.storage.audit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.MissingTextException;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** Runs the rules on a ledger's entries and takes no banker's word, for audits and followers. */
final class Replay {
  private Bank bank;
  private long position;

  Replay(Founding founding) {
    bank = new Bank(founding);
  }

  /** Goes back to the state after a block that it has replayed, or with null to the founding. */
  void rewind(@Nullable Snapshot snapshot) {
    bank = snapshot == null ? new Bank(bank.founding()) : Bank.restore(bank.founding(), snapshot);
    position = bank.last().position();
  }

  Bank bank() {
    return bank;
  }

  /** That of the last entry that was applied. */
  long position() {
    return position;
  }

  /** The first check of the next entry. */
  void authenticate(Signed command) throws FaultException {
    Optional<String> objection = bank.objectionToEntry(command);
    if (objection.isPresent()) {
      throw new FaultException(position + 1, objection.get());
    }
  }

  /** Applies the next entry, which must take effect. */
  void apply(Signed authentic) throws FaultException {
    try {
      if (!bank.apply(authentic)) {
        throw new FaultException(position + 1, "the rules do not allow this command here");
      }
    } catch (MissingTextException e) {
      throw new FaultException(position + 1, "" + e.getMessage());
    }
    position++;
  }

  /** Ends a block, which must have led to just what the bankers signed. */
  Block close(Certificate certificate) throws FaultException {
    long first = bank.last().position() + 1;
    String cause = "block " + (bank.last().block() + 1) + " does not replay to what was certified";
    try {
      return bank.closeBlock(certificate.checkpoint().index())
          .filter(block -> block.checkpoint().equals(certificate.checkpoint()))
          .orElseThrow(() -> new FaultException(first, cause));
    } catch (MissingTextException e) {
      throw new FaultException(first, cause);
    }
  }
}
