package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets one thread of one process at a time change a folder's record. JADE containers on one host
 * share a folder, while only one of them holds the folder's own lock.
 */
public final class RecordLock {
  private static final String FILE = ".record-lock";
  private static final ReentrantLock IN_THIS_JVM = new ReentrantLock();

  /** What is done under the lock. */
  public interface Work<T> {
    /** Does it. */
    T perform() throws IOException;
  }

  private RecordLock() {}

  /** Waits for the lock of a folder that exists. The work may ask for the same lock again. */
  @SuppressWarnings("try") // The lock is only held.
  public static <T> T holding(Path folder, Work<T> work) throws IOException {
    IN_THIS_JVM.lock();
    try {
      if (IN_THIS_JVM.getHoldCount() > 1) {
        return work.perform();
      }
      try (FileChannel file =
              FileChannel.open(
                  folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock lock = file.lock()) {
        return work.perform();
      }
    } finally {
      IN_THIS_JVM.unlock();
    }
  }
}
