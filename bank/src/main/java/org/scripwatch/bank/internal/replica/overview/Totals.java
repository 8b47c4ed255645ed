package org.scripwatch.bank.internal.replica.overview;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.storage.LedgerFolder;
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
  /** From the longest ledger in a folder. */
  public static Totals read(Path folder) throws IOException {
    try (LedgerFolder ledgers = LedgerFolder.of(folder)) {
      FolderOverview reader = new FolderOverview(ledgers);
      Overview all = reader.at(0);
      return new Totals(
          reader.norms(),
          sum(all.outcomes()),
          all.violations(),
          all.breaches(),
          sum(all.coverage().undecided()),
          sum(all.coverage().unjudged()));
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
