package org.scripwatch.bank.internal.replica;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.LedgerException;

/** Reads where a bank stands from the files of bankers that are not running. */
public final class StoppedBank {
  private StoppedBank() {}

  /** The bank at the end of the longest of these seats' ledgers that can be read. */
  public static Bank read(Path folder, Iterable<Integer> seats) {
    List<Bank> banks = new ArrayList<>();
    List<LedgerException> faults = new ArrayList<>();
    for (int seat : seats) {
      try (BankerFiles bankerFiles = BankerFiles.open(folder, seat)) {
        banks.add(new CertifiedChain(bankerFiles, Integer.MAX_VALUE).bank());
      } catch (LedgerException e) {
        faults.add(e);
      }
    }
    return banks.stream()
        .max(Comparator.comparingLong(bank -> bank.last().block()))
        .orElseThrow(() -> faults.get(0));
  }
}
