package org.scripwatch.bank.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Writes a file under another name and then renames it, so that a crash leaves it whole or not at
 * all. Only one process at a time may write a given file.
 */
public final class AtomicFile {
  private AtomicFile() {}

  /** What goes into a file. */
  public interface Content {
    /** Writes all of it. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes or replaces a file, with the user's usual permissions. */
  public static void write(Path file, Content content) throws IOException {
    replace(file, content);
  }

  /** Writes or replaces a text file that only its owner can read. */
  public static void writePrivate(Path file, String text) throws IOException {
    writePrivate(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /**
   * Writes or replaces a file that only its owner can read. Such files hold keys and state that
   * cannot be made again, so the rename too is on disk when this returns.
   */
  public static void writePrivate(Path file, Content content) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      replace(file, content);
      return;
    }
    replace(
        file,
        content,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().getParent())) {
      folder.force(true);
    }
  }

  private static void replace(Path file, Content content, FileAttribute<?>... attributes)
      throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    Files.deleteIfExists(draft);
    try {
      Files.createFile(draft, attributes);
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(out);
      }
      try (FileChannel written = FileChannel.open(draft, WRITE)) {
        written.force(true);
      }
      Files.move(draft, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
