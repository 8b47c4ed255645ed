package org.scripwatch.bank.internal.storage.history;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.storage.FindingRows;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.LedgerFolder;

/**
 * A folder's history: its ledger, and the index that follows that step by step. The index starts
 * anew if it is missing or damaged, if it is another ledger's, and after an erasure. Any thread may
 * use it.
 */
public final class History implements AutoCloseable {
  /**
   * How far the index has come.
   *
   * @param newest the highest number of a settled post in the ledger
   * @param lacking how many of the last posts the index lacks
   */
  public record Progress(long newest, long lacking) {}

  /**
   * The index as one reader finds it, with the norms of each epoch. It is good only while that
   * reader runs.
   */
  public record Moment(Queries queries, Epochs epochs, Progress progress) {}

  private final LedgerFolder folder;
  private final Lock lock = new ReentrantLock(true);
  private @Nullable FindingRows findings;
  private @Nullable IndexFile index;
  private @Nullable Epochs epochs;

  private boolean isClosed;

  /** Opens nothing yet. */
  public History(LedgerFolder folder) {
    this.folder = folder;
  }

  /** Takes one short step towards the ledger's end. */
  public Progress catchUp() {
    return locked(
        () ->
            folder.read(ledger -> new Progress(ledger.posts().last(), indexerFor(ledger).step())));
  }

  /**
   * Asks the index, which first catches up if that is quick. It never holds an erased text. The
   * reader may be called twice.
   */
  public <T> T ask(Function<Moment, T> reader) {
    return locked(
        () -> {
          Progress progress =
              folder.read(
                  ledger -> {
                    Indexer indexer = indexerFor(ledger);
                    return new Progress(
                        ledger.posts().last(),
                        indexer.lacking() <= Indexer.FEW_POSTS
                            ? indexer.step()
                            : indexer.lacking());
                  });
          return reader.apply(
              new Moment(
                  new Queries(requireNonNull(index).database), requireNonNull(epochs), progress));
        });
  }

  /** The index is opened only while the ledger is, on which an erasure relies. */
  private Indexer indexerFor(Ledger ledger) {
    findings = findings != null ? findings : new FindingRows(ledger.founding());
    epochs = findings.epochs(ledger);
    if (index != null && index.isGone()) {
      discard();
    }
    for (int attempt = 0; ; attempt++) {
      index = index != null ? index : IndexFile.in(folder.path());
      Indexer indexer = new Indexer(index.database, ledger, findings);
      if (indexer.fitsLedger() || attempt > 0) {
        return indexer;
      }
      discard();
    }
  }

  private <T> T locked(Supplier<T> work) {
    lock.lock();
    try {
      if (isClosed) {
        throw new CancellationException("the history is closed");
      }
      try {
        return attempt(work);
      } catch (LedgerException e) {
        if (index == null || !index.database.hasFailed()) {
          throw e;
        }
        discard();
        return attempt(work);
      }
    } finally {
      lock.unlock();
    }
  }

  /** A step that fails leaves nothing of itself. */
  private <T> T attempt(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      if (index != null) {
        index.database.rollBack();
      }
    }
  }

  private void discard() {
    IndexFile old = requireNonNull(index);
    index = null;
    old.discard();
  }

  @Override
  public void close() {
    lock.lock();
    try {
      isClosed = true;
      if (index != null) {
        index.database.close();
        index = null;
      }
    } finally {
      lock.unlock();
    }
  }
}
