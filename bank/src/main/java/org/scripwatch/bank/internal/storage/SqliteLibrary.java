package org.scripwatch.bank.internal.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.sqlite.SQLiteJDBCLoader;

/** SQLite's native library, which its driver unpacks into the temporary folder and loads there. */
public final class SqliteLibrary {
  /** The driver's system property for a folder other than the JVM's temporary one. */
  public static final String FOLDER = "org.sqlite.tmpdir";

  private static volatile boolean loaded;

  private SqliteLibrary() {}

  /** Loads it unless that was done, or throws a {@link LedgerException} that says why it cannot. */
  public static void load() {
    if (loaded) {
      return;
    }
    try {
      loaded = SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      Path folder = Path.of(System.getProperty(FOLDER, System.getProperty("java.io.tmpdir")));
      throw new LedgerException(
          "cannot load SQLite's native library: "
              + obstacle(folder)
                  .map(
                      why ->
                          "the temporary folder %s %s; name another with JAVA_OPTS=-D%s=DIR"
                              .formatted(folder, why, FOLDER))
                  .orElse(
                      e.getMessage()
                          + "; name a build for this system with JAVA_OPTS=-Dorg.sqlite.lib.path=DIR"));
    }
  }

  private static Optional<String> obstacle(Path folder) {
    if (!Files.isDirectory(folder)) {
      return Optional.of("does not exist");
    }
    if (StorageErrors.isDiskFull(folder)) {
      return Optional.of("is full");
    }
    try {
      Path probe = Files.createTempFile(folder, "scripwatch", null);
      boolean runs = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      Files.delete(probe);
      return runs ? Optional.empty() : Optional.of("is mounted noexec");
    } catch (IOException e) {
      return Optional.of("cannot be written");
    }
  }
}
