package org.scripwatch.bank.internal.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sqlite.SQLiteConfig;

/**
 * A way to read a ledger that writes nothing to its folder. Being read-only is not enough: SQLite
 * would still create or update the index of a write-ahead log.
 */
public final class ReadOnlyLedger implements AutoCloseable {
  private static final String LOG = "-wal";
  private static final String LOG_INDEX = "-shm";

  private final Path file;
  private final String options;
  private final List<Path> temporary;

  private ReadOnlyLedger(Path file, String options, List<Path> temporary) {
    this.file = file;
    this.options = options;
    this.temporary = temporary;
  }

  public static ReadOnlyLedger of(Path ledger) throws IOException {
    Path file = ledger.toRealPath();
    if (!Files.exists(beside(file, LOG))) {
      return new ReadOnlyLedger(file, "?immutable=1", List.of());
    }
    if (Files.exists(beside(file, LOG_INDEX))) {
      // Its banker is at work, or has crashed.
      return new ReadOnlyLedger(file, "?readonly_shm=1", List.of());
    }
    return ofCopy(file);
  }

  /**
   * For the process in which its banker runs. SQLite shares the log's index within a process, so a
   * reader that opened it first, and only for reading, would keep the banker from writing.
   */
  static ReadOnlyLedger besideItsBanker(Path ledger) {
    return new ReadOnlyLedger(ledger, "", List.of());
  }

  /** Whether it reads a copy, which is dear to make and never changes. */
  boolean isCopy() {
    return !temporary.isEmpty();
  }

  /** A log without its index has no writer, and can be read only where an index may be made. */
  private static ReadOnlyLedger ofCopy(Path file) throws IOException {
    Path folder = Files.createTempDirectory("scripwatch-audit");
    Path copy = folder.resolve(Ledger.FILE);
    ReadOnlyLedger reading =
        new ReadOnlyLedger(
            copy, "", List.of(copy, beside(copy, LOG), beside(copy, LOG_INDEX), folder));
    try {
      Files.copy(file, copy);
      Files.copy(beside(file, LOG), beside(copy, LOG));
      return reading;
    } catch (IOException e) {
      reading.close();
      throw e;
    }
  }

  public Connection connect() throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    return Schema.connect(file, options, config);
  }

  @Override
  public void close() throws IOException {
    for (Path path : temporary) {
      Files.deleteIfExists(path);
    }
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }
}
