package org.scripwatch.bank.internal.replica;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.LedgerException;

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
}
