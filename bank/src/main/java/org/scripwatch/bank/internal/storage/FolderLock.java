package org.scripwatch.bank.internal.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.scripwatch.input.BadInputException;

/** Keeps a folder to one process. The operating system frees it however that process ends. */
public final class FolderLock implements AutoCloseable {
  /** The empty file that is locked. It stays: deleting it would let two processes in. */
  public static final String FILE = ".lock";

  /** Closing a second channel to a file would free this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Locks a folder that exists. One that is in use is bad input. */
  public static FolderLock take(Path folder) {
    return tryTake(folder)
        .orElseThrow(
            () ->
                new BadInputException(
                    folder.toString(), "this folder is in use by another Scripwatch process"));
  }

  /** The same, but empty for one that is in use. */
  public static Optional<FolderLock> tryTake(Path folder) {
    try {
      Path file = folder.toRealPath().resolve(FILE);
      if (!HELD.add(file)) {
        return Optional.empty();
      }
      Optional<FolderLock> lock = Optional.empty();
      try {
        lock = lock(file);
        return lock;
      } finally {
        if (lock.isEmpty()) {
          HELD.remove(file);
        }
      }
    } catch (IOException e) {
      String cause =
          StorageErrors.isDiskFull(folder) ? ": " + StorageErrors.DISK_FULL : " (" + e + ")";
      throw new BadInputException(folder.toString(), "cannot lock this folder" + cause);
    }
  }

  private static Optional<FolderLock> lock(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        channel.close();
        return Optional.empty();
      }
      return Optional.of(new FolderLock(file, channel));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(file);
    }
  }
}
