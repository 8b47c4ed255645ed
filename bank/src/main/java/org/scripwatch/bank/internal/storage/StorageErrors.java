package org.scripwatch.bank.internal.storage;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import org.sqlite.SQLiteErrorCode;

/** Finds the real cause of what goes wrong with a banker's file, and names a remedy. */
public final class StorageErrors {
  /** The cause and the remedy when {@link #isDiskFull}. */
  public static final String DISK_FULL = "the disk is full; free some space, and start again";

  /** The remedy for a file that is damaged or lost. */
  public static final String RESTORE =
      "to recover a live community, use 'scripwatch restore BACKUP --dir NEW', or with several"
          + " bankers unseat this one and invite a new one";

  /** Less than SQLite's library or a ledger's write-ahead log soon takes. */
  private static final long LITTLE_SPACE = 2 << 20;

  private static final byte[] MAGIC = "SQLite format 3\0".getBytes(US_ASCII);
  private static final int HEADER_BYTES = 100;

  private StorageErrors() {}

  /** Whether a lack of space explains a failure to write in this folder. */
  public static boolean isDiskFull(Path folder) {
    try {
      return Files.getFileStore(folder).getUsableSpace() < LITTLE_SPACE;
    } catch (IOException unknown) {
      return false;
    }
  }

  public static SQLiteErrorCode code(SQLException e) {
    return SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xff);
  }

  /** Explains a failure to open, read or write. */
  static LedgerException explain(String verb, Path file, SQLException e) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    String cannot = "cannot " + verb + " " + file + ": ";
    String access =
        e.getMessage()
            + "; check the disk, and that this user may write the file and its folder, and start again";
    String message =
        switch (code(e)) {
          case SQLITE_CORRUPT, SQLITE_NOTADB -> damaged(file, damage(file, e));
          case SQLITE_BUSY, SQLITE_LOCKED ->
              cannot + "it is locked by another program; close that program, and start again";
          case SQLITE_FULL -> cannot + DISK_FULL;
          case SQLITE_IOERR, SQLITE_CANTOPEN -> cannot + (isDiskFull(folder) ? DISK_FULL : access);
          case SQLITE_READONLY, SQLITE_PERM -> cannot + access;
          default -> cannot + e.getMessage();
        };
    return new LedgerException(message, e);
  }

  static String damaged(Path file, String how) {
    return file + " is damaged: " + how + "; " + RESTORE;
  }

  /** What is wrong with a file that SQLite has found to be corrupt. */
  public static String damage(Path file, SQLException e) {
    return shortfall(file).orElse("" + e.getMessage());
  }

  /**
   * How a file is cut short, if it is. One with a log is not looked at: the log may hold the rest,
   * and closing the file would free the locks that SQLite holds on it in this process.
   */
  public static Optional<String> truncation(Path file) {
    return Files.exists(Path.of(file + "-wal")) || Files.exists(Path.of(file + "-journal"))
        ? Optional.empty()
        : shortfall(file);
  }

  /** Compares the length with the header's; see sqlite.org/fileformat.html, section 1.3. */
  private static Optional<String> shortfall(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] header = in.readNBytes(HEADER_BYTES);
      int known = Math.min(header.length, MAGIC.length);
      if (known == 0 || !Arrays.equals(header, 0, known, MAGIC, 0, known)) {
        return Optional.empty();
      }
      long length = Files.size(file);
      if (header.length < HEADER_BYTES) {
        return Optional.of("it is cut short, to " + length + " bytes");
      }
      ByteBuffer fields = ByteBuffer.wrap(header);
      long pageSize = fields.getChar(16) == 1 ? 65_536 : fields.getChar(16);
      long whole = pageSize * Integer.toUnsignedLong(fields.getInt(28));
      return length < whole
          ? Optional.of("it is cut short, to %s of %s bytes".formatted(length, whole))
          : Optional.empty();
    } catch (IOException leftToSqlite) {
      return Optional.empty();
    }
  }
}
