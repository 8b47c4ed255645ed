package org.scripwatch.bank.internal.replica.overview;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.replica.StoppedBank;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.norms.Norms;

/**
 * What a community has found so far.
 *
 * @param norms those in force
 * @param messages how many are settled
 */
public record Totals(
    Norms norms,
    long messages,
    Map<String, Long> violations,
    Map<String, Long> breaches,
    long undecided,
    long unjudged) {
  /** From the longest of these seats' ledgers, whose bankers must have stopped. */
  public static Totals read(Path folder, List<Integer> seats) {
    StoppedBank stopped = StoppedBank.read(folder, seats);
    Bank bank = stopped.bank();
    try (Ledger ledger = Ledger.open(BankerFiles.ledgerFile(folder, stopped.seat()))) {
      PostHistory history = new PostHistory(ledger, new BlockTimes());
      for (boolean isWhole = false; !isWhole; ) {
        isWhole = history.catchUp();
      }
      Standing standing = bank.standing();
      return new Totals(
          bank.epochs().norms(),
          sum(history.outcomes()),
          history.violations(),
          standing.breaches(),
          sum(standing.coverage().undecided()),
          sum(standing.coverage().unjudged()));
    }
  }

  /** What has been added since earlier totals. */
  public Totals since(Totals earlier) {
    return new Totals(
        norms,
        messages - earlier.messages,
        since(violations, earlier.violations),
        since(breaches, earlier.breaches),
        undecided - earlier.undecided,
        unjudged - earlier.unjudged);
  }

  private static Map<String, Long> since(Map<String, Long> counts, Map<String, Long> earlier) {
    Map<String, Long> added = new TreeMap<>(counts);
    added.replaceAll((norm, count) -> count - earlier.getOrDefault(norm, 0L));
    added.values().removeIf(count -> count == 0);
    return added;
  }

  private static long sum(Map<?, Long> counts) {
    return counts.values().stream().mapToLong(count -> count).sum();
  }
}
