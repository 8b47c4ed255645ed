package org.scripwatch.bank.internal.replica.overview;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.chain.StoppedBank;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.norms.Norms;

/**
 * Works out an {@link Overview} from a folder's files, with no banker to ask. For one thread at a
 * time.
 */
public final class FolderOverview {
  private final LedgerFolder folder;
  private final PostHistory history;
  private @Nullable Bank bank;

  /** Reads nothing but the founding record yet. */
  public FolderOverview(LedgerFolder folder) {
    this.folder = folder;
    history = new PostHistory(folder.founding());
  }

  /** As the ledger stands. A later call reads only what has been added. */
  public Overview at(long timeOfDay) {
    return folder.read(
        ledger -> {
          Bank now = bank != null ? bank : StoppedBank.lastSaved(folder, ledger);
          // A failure spoils it.
          bank = null;
          for (long block = now.last().block() + 1; block <= ledger.height(); block++) {
            ledger.replay(block, now);
          }
          bank = now;
          for (boolean isWhole = false; !isWhole; ) {
            isWhole = history.catchUp(ledger);
          }
          long stopwatch = now.conversations().map(all -> all.clock().now()).orElse(0L);
          return Overview.of(now, ledger, history, new Overview.Now(stopwatch, timeOfDay));
        });
  }

  /** The norms that were in force at the last overview. */
  public Norms norms() {
    return requireNonNull(bank).epochs().norms();
  }
}
