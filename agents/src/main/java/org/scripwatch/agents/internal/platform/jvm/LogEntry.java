package org.scripwatch.agents.internal.platform.jvm;

import java.net.SocketException;
import java.nio.file.FileSystemException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;

/**
 * Words a record for the {@link LogFile}. An operator may have to erase a post, so whatever could
 * quote one is left out: most exceptions' messages, and the content of an agent's message.
 */
final class LogEntry {
  /** The loggers whose messages are known. Jason's, for one, show an agent's beliefs. */
  private static final List<String> KNOWN =
      List.of(LogFile.OUR_LOGGER, "jade.", "io.microraft.", "org.sqlite.");

  /** Where a message goes on with a quotation, an ACL message's slots or an exception's message. */
  private static final Pattern QUOTATION =
      Pattern.compile("(?s)([\\r\\n\"]|:content|(?<=\\w(Exception|Error))[:\\[]).*");

  /** Their messages come from the system or the JVM, which have seen no post. */
  private static final List<Class<?>> PLAIN =
      List.of(
          SQLException.class,
          FileSystemException.class,
          SocketException.class,
          VirtualMachineError.class,
          LinkageError.class);

  private static final int MOST_CHARACTERS = 1000;
  private static final int MOST_FRAMES = 100;
  private static final int MOST_CAUSES = 8;

  private LogEntry() {}

  static String of(LogRecord record) {
    String logger = String.valueOf(record.getLoggerName());
    boolean known = KNOWN.stream().anyMatch(logger::startsWith);
    StringBuilder entry = new StringBuilder(record.getLevel() + " " + logger + ": ");
    entry.append(known ? cut(String.valueOf(record.getMessage())) : "[...]").append('\n');
    Throwable thrown = record.getThrown();
    for (int depth = 0; thrown != null && depth < MOST_CAUSES; depth++) {
      entry.append(depth == 0 ? "" : "Caused by: ").append(headline(thrown)).append('\n');
      Arrays.stream(thrown.getStackTrace())
          .limit(MOST_FRAMES)
          .forEach(frame -> entry.append("\tat ").append(frame).append('\n'));
      thrown = thrown.getCause();
    }
    return entry.toString();
  }

  private static String headline(Throwable thrown) {
    boolean plain = PLAIN.stream().anyMatch(kind -> kind.isInstance(thrown));
    String message = thrown.getMessage();
    return thrown.getClass().getName() + (plain && message != null ? ": " + cut(message) : "");
  }

  private static String cut(String message) {
    String start = message.substring(0, Math.min(message.length(), MOST_CHARACTERS));
    return QUOTATION.matcher(start).replaceFirst(" [...]");
  }
}
