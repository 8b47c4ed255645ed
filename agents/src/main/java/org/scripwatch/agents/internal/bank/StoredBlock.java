package org.scripwatch.agents.internal.bank;

import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** One block of a ledger as it is stored and sent: its commands and its certificate. */
public record StoredBlock(Certificate certificate, List<Signed> commands) {
  /** Reads what {@link #writeTo} wrote. Nothing in it is verified. */
  public static StoredBlock read(StateReader in) {
    return new StoredBlock(Certificate.parse(in.text()), in.list(() -> Signed.read(in)));
  }

  /** Writes both. */
  public void writeTo(StateWriter out) {
    out.text(certificate.text()).each(commands, command -> command.writeTo(out));
  }

  /** Whether a quorum certified just these commands as the bank's next block. */
  public boolean follows(Bank bank) {
    Hash log = bank.last().log();
    for (Signed command : commands) {
      log = Entry.chain(log, command);
    }
    return certificate.checkpoint().log().equals(log)
        && certificate.checkpoint().parent().equals(bank.last().hash(bank.founding().community()))
        && certificate.holdsIn(bank.council());
  }

  /** Applies it; empty, and the bank spoilt, if that does not lead to what was certified. */
  public Optional<Block> replayOn(Bank bank) {
    commands.forEach(bank::apply);
    return bank.closeBlock(certificate.checkpoint().index())
        .filter(block -> block.checkpoint().equals(certificate.checkpoint()));
  }
}
