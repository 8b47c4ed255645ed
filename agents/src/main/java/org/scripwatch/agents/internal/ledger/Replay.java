package org.scripwatch.agents.internal.ledger;

import java.util.Optional;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.protocol.Signed;

/** Runs the rules on a ledger's entries and takes no banker's word, for audits and followers. */
final class Replay {
  private final Bank bank;
  private long position;

  Replay(Founding founding) {
    bank = new Bank(founding);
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
    Optional<String> objection = bank.objection(command);
    if (objection.isPresent()) {
      throw new FaultException(position + 1, objection.get());
    }
  }

  /** Applies the next entry, which must take effect. */
  void apply(Signed authentic) throws FaultException {
    if (!bank.apply(authentic)) {
      throw new FaultException(position + 1, "the rules do not allow this command here");
    }
    position++;
  }

  /** Ends a block, which must have led to just what the bankers signed. */
  Block close(Certificate certificate) throws FaultException {
    long first = bank.last().position() + 1;
    long number = bank.last().block() + 1;
    return bank.closeBlock(certificate.checkpoint().index())
        .filter(block -> block.checkpoint().equals(certificate.checkpoint()))
        .orElseThrow(
            () ->
                new FaultException(
                    first, "block " + number + " does not replay to what was certified"));
  }
}
