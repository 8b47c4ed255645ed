package org.scripwatch.agents.internal.hosting.guest;

import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.input.BadInputException;

/**
 * An agent's lines in the log that JADE writes to. Its warnings also go to the service's file, and
 * are shown even where the application has turned that log off.
 */
public record Log(String agent) {
  private static final Logger LOGGER = Logger.getLogger("org.scripwatch");

  /** Logs news. */
  public void tell(String news) {
    LOGGER.logp(Level.INFO, null, null, agent + " " + news);
  }

  /** Logs a warning. */
  public void warn(String warning) {
    show(Level.WARNING, warning, null);
  }

  /** Only a bug gets a stack trace. */
  public void fail(RuntimeException cause) {
    boolean explained =
        cause instanceof BadInputException
            || cause instanceof CommunityException
            || cause instanceof LedgerException;
    show(Level.SEVERE, String.valueOf(cause.getMessage()), explained ? null : cause);
  }

  private void show(Level level, String text, @Nullable Throwable bug) {
    LogRecord record = new LogRecord(level, agent + ": " + text);
    record.setLoggerName(LOGGER.getName());
    record.setSourceClassName(null);
    record.setThrown(bug);
    LogFile.writeBeside(record);
    LOGGER.log(record);
    if (!isShown(level)) {
      System.err.println(level + ": " + record.getMessage());
    }
  }

  private static boolean isShown(Level level) {
    return LOGGER.isLoggable(level)
        && Stream.iterate(
                LOGGER,
                Objects::nonNull,
                logger -> logger.getUseParentHandlers() ? logger.getParent() : null)
            .flatMap(logger -> Stream.of(logger.getHandlers()))
            .anyMatch(handler -> !LogFile.isBeside(handler));
  }
}
