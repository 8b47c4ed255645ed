package org.scripwatch.bank.internal.state.machine;

import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.MissingTextException;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * One block of a ledger as it is stored and sent.
 *
 * @param standIns what a replay needs in place of erased texts
 */
public record StoredBlock(Certificate certificate, List<Signed> commands, List<Hash> standIns) {
  /** Reads what {@link #writeTo} wrote. Nothing in it is verified. */
  public static StoredBlock read(StateReader in) {
    return new StoredBlock(
        Certificate.parse(in.text()),
        in.list(() -> Signed.read(in)),
        in.list(() -> Hash.wrap(in.bytes())));
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    out.text(certificate.text()).each(commands, command -> command.writeTo(out));
    out.each(standIns, hash -> out.bytes(hash.bytes()));
  }

  /** Whether its commands lead from one entry's hash to the certified one. */
  public boolean chainsFrom(Founding founding, Hash previous) {
    Hash log = previous;
    for (Signed command : commands) {
      log = Entry.chain(founding, log, command);
    }
    return certificate.checkpoint().log().equals(log);
  }

  /** Whether a quorum certified just these commands as the bank's next block. */
  public boolean follows(Bank bank) {
    return chainsFrom(bank.founding(), bank.last().log())
        && certificate.checkpoint().parent().equals(bank.last().hash(bank.founding().community()))
        && certificate.holdsIn(bank.council());
  }

  /**
   * Whether its replay rests on what an erasure left. Only the replay shows whether that is true,
   * so a failure may then be the sender's fault and not the signers'.
   */
  public boolean restsOnErasures(Bank bank) {
    return bank.lacksTexts() || commands.stream().anyMatch(Signed::isErased);
  }

  /** Applies it; empty, and the bank spoilt, if that does not lead to what was certified. */
  public Optional<Block> replayOn(Bank bank) {
    try {
      bank.trust(standIns);
      commands.forEach(bank::apply);
      return bank.closeBlock(certificate.checkpoint().index())
          .filter(block -> block.checkpoint().equals(certificate.checkpoint()))
          .filter(block -> block.entries().size() == commands.size());
    } catch (MissingTextException e) {
      return Optional.empty();
    }
  }
}
