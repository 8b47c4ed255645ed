package org.scripwatch.bank.internal.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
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
    try {
      Path file = folder.toRealPath().resolve(FILE);
      if (!HELD.add(file)) {
        throw inUse(folder);
      }
      try {
        return lock(file, folder);
      } catch (IOException | RuntimeException e) {
        HELD.remove(file);
        throw e;
      }
    } catch (IOException e) {
      String cause =
          StorageErrors.isDiskFull(folder) ? ": " + StorageErrors.DISK_FULL : " (" + e + ")";
      throw new BadInputException(folder.toString(), "cannot lock this folder" + cause);
    }
  }

  private static FolderLock lock(Path file, Path folder) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder);
      }
      return new FolderLock(file, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static BadInputException inUse(Path folder) {
    return new BadInputException(
        folder.toString(), "this folder is in use by another Scripwatch process");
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
