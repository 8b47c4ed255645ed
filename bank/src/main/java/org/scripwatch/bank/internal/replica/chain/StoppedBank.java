package org.scripwatch.bank.internal.replica.chain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.scrip.internal.rules.StateReader;

/**
 * Where a bank stands, read from the files of bankers that are not running.
 *
 * @param seat whose ledger was read
 * @param breaches those of this ledger, in the order of their messages
 */
public record StoppedBank(Bank bank, int seat, List<Notice.Breached> breaches) {
  /** From the longest of these seats' ledgers that can be read. */
  public static StoppedBank read(Path folder, Iterable<Integer> seats) {
    List<StoppedBank> banks = new ArrayList<>();
    List<LedgerException> faults = new ArrayList<>();
    for (int seat : seats) {
      try (BankerFiles files = BankerFiles.open(folder, seat)) {
        Bank bank = new CertifiedChain(files, Integer.MAX_VALUE).bank();
        banks.add(
            new StoppedBank(
                bank,
                seat,
                bank.founding().takesMessages() ? files.ledger().breaches() : List.of()));
      } catch (LedgerException e) {
        faults.add(e);
      }
    }
    return banks.stream()
        .max(Comparator.comparingLong(stopped -> stopped.bank().last().block()))
        .orElseThrow(() -> faults.get(0));
  }

  /** The bank as the journal beside a ledger last saved it, or else as it was founded. */
  public static Bank lastSaved(LedgerFolder folder, Ledger ledger) {
    return folder
        .inJournalOf(ledger, CertifiedChain.SNAPSHOT)
        .map(bytes -> Snapshot.read(new StateReader(bytes)))
        .filter(
            saved ->
                saved.checkpoint().block() <= ledger.height()
                    && ledger
                        .certificate(saved.checkpoint().block())
                        .checkpoint()
                        .equals(saved.checkpoint()))
        .map(saved -> Bank.restore(ledger.founding(), saved))
        .orElseGet(() -> new Bank(ledger.founding()));
  }
}
