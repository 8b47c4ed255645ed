package org.scripwatch.agents.internal.platform.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.input.BadInputException;

/**
 * A folder's record of unexpected exceptions and of the libraries' warnings. In our own JVM it
 * takes over all logging, and in another's it takes only our warnings. The file is made with its
 * first entry.
 */
public final class LogFile implements AutoCloseable {
  /** Its name in the folder. The one before it ends in {@code .1}. */
  public static final String FILE = "scripwatch.log";

  static final String OUR_LOGGER = "org.scripwatch";
  static final long MOST_BYTES = 1 << 20;
  private static final int MOST_REMEMBERED = 1000;

  private static volatile @Nullable LogFile current;

  /** Those in another's JVM, one for each container. */
  private static final List<LogFile> BESIDE = new CopyOnWriteArrayList<>();

  /** Held here, since a logger that nobody holds loses its handlers. */
  private static final Logger OURS = Logger.getLogger(OUR_LOGGER);

  private final Path file;
  private final Consumer<String> warnings;
  private final Thread.@Nullable UncaughtExceptionHandler before =
      Thread.getDefaultUncaughtExceptionHandler();
  private final Handler handler = new Records();

  /** What was written in this minute, so that a fault which recurs cannot push out all else. */
  private final Set<String> written = new HashSet<>();

  private long minute;

  private LogFile(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /**
   * Starts logging, before the JVM first uses SLF4J. Our own logger's warnings, which are for the
   * operator, also go to {@code warnings}.
   */
  public static LogFile open(Path folder, Consumer<String> warnings) {
    LibraryWarnings.select();
    LogFile log = new LogFile(folder.resolve(FILE), warnings);
    current = log;
    OwnJvm.claim();
    QuietStderr.install();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> log.died(failure));
    return log;
  }

  /** Starts to keep our own warnings, in a JVM whose logging is not ours to change. */
  public static LogFile beside(Path folder) {
    LogFile log = new LogFile(folder.resolve(FILE), shownElsewhere -> {});
    BESIDE.add(log);
    if (isFirstFor(log)) {
      OURS.addHandler(log.handler);
    }
    return log;
  }

  /** Writes a record to each such log, even if the application has since removed all handlers. */
  public static void writeBeside(LogRecord record) {
    BESIDE.stream().filter(LogFile::isFirstFor).forEach(log -> log.write(record));
  }

  /** Whether a handler is that of such a log, and so shows nobody anything. */
  public static boolean isBeside(Handler handler) {
    return BESIDE.stream().anyMatch(log -> log.handler.equals(handler));
  }

  private static boolean isFirstFor(LogFile log) {
    return BESIDE.stream()
        .filter(other -> other.file.equals(log.file))
        .limit(1)
        .allMatch(log::equals);
  }

  /** Logs a failure if a log is open, unless its message tells the operator all there is. */
  public static void failure(String what, Throwable failure) {
    if (!(failure instanceof BadInputException || failure instanceof CommunityException)) {
      LogRecord record = new LogRecord(Level.SEVERE, what);
      record.setLoggerName(OUR_LOGGER);
      record.setThrown(failure);
      Optional.ofNullable(current).ifPresent(log -> log.write(record));
      writeBeside(record);
    }
  }

  /** The log that is open, if any is. */
  static @Nullable LogFile current() {
    return current;
  }

  /** Takes the JVM's records; again after each reset of its logging. */
  void attach() {
    Logger.getLogger("").addHandler(handler);
  }

  /** Reports what has ended a thread or an agent. */
  void died(Throwable failure) {
    failure("a thread has died", failure);
    warnings.accept("a thread has died of " + failure + "; see " + file);
  }

  @Override
  public void close() {
    if (BESIDE.remove(this)) {
      OURS.removeHandler(handler);
      return;
    }
    current = null;
    Logger.getLogger("").removeHandler(handler);
    Thread.setDefaultUncaughtExceptionHandler(before);
  }

  private synchronized void write(LogRecord record) {
    long now = record.getInstant().getEpochSecond() / 60;
    if (now != minute || written.size() >= MOST_REMEMBERED) {
      minute = now;
      written.clear();
    }
    String entry = LogEntry.of(record);
    if (written.add(entry)) {
      try {
        append((record.getInstant() + " " + entry).getBytes(UTF_8));
      } catch (IOException fullOrGone) {
        // Whatever needs the disk will say so; a log must not add a failure of its own.
      }
    }
  }

  /** Opens the file each time, since the bankers' own JVMs share it. */
  private void append(byte[] entry) throws IOException {
    if (file.toFile().length() + entry.length > MOST_BYTES) {
      Files.move(file, file.resolveSibling(FILE + ".1"), REPLACE_EXISTING);
    }
    if (!Files.exists(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    // Unlike a channel, a stream also serves a thread that has been interrupted.
    try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(entry);
    }
  }

  private final class Records extends Handler {
    @Override
    public void publish(LogRecord record) {
      if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
        write(record);
      }
      if (record.getLevel().equals(Level.WARNING) && OUR_LOGGER.equals(record.getLoggerName())) {
        warnings.accept(record.getMessage());
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
