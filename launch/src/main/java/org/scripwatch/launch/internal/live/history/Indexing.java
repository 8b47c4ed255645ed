package org.scripwatch.launch.internal.live.history;

import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.history.History;
import org.scripwatch.input.BadInputException;

/**
 * Keeps a history's index up in a thread of its own, and leaves most of the time to a bank that is
 * busy.
 */
final class Indexing implements AutoCloseable {
  private static final long PAUSE_MILLIS = 500;
  private static final long RETRY_MILLIS = 5000;

  /** While the ledger grows faster than this, the thread works a quarter of the time. */
  private static final long BUSY_POSTS_A_SECOND = 1000;

  private static final int REST_FACTOR = 3;

  private final History history;
  private final CountDownLatch closed = new CountDownLatch(1);

  Indexing(History history) {
    this.history = history;
    Thread thread = new Thread(this::work, "scripwatch-index");
    thread.setDaemon(true);
    thread.start();
  }

  private void work() {
    long newest = Long.MAX_VALUE;
    long lookedAt = System.nanoTime();
    boolean isBusy = false;
    try {
      for (long rest = 0; !closed.await(rest, TimeUnit.NANOSECONDS); ) {
        long start = System.nanoTime();
        try {
          History.Progress progress = history.catchUp();
          long millis = TimeUnit.NANOSECONDS.toMillis(start - lookedAt);
          if (millis >= PAUSE_MILLIS || newest == Long.MAX_VALUE) {
            isBusy = progress.newest() - newest > BUSY_POSTS_A_SECOND * millis / 1000;
            newest = progress.newest();
            lookedAt = start;
          }
          rest =
              Math.max(
                  isBusy ? REST_FACTOR * (System.nanoTime() - start) : 0,
                  progress.lacking() > 0 ? 0 : TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
        } catch (LedgerException
            | BadInputException
            | UncheckedIOException
            | CancellationException shownOnEveryPage) {
          rest = TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LogFile.failure("the index has failed", e);
      throw e;
    }
  }

  @Override
  public void close() {
    closed.countDown();
    history.close();
  }
}
