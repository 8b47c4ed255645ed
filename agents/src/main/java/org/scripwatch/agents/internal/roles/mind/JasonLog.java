package org.scripwatch.agents.internal.roles.mind;

import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * Jason reports most failures only to static loggers, and carries on. This hands each record to the
 * mind that is running on the thread, and leaves other users of Jason their log.
 */
final class JasonLog extends Handler {
  private static final Logger JASON = Logger.getLogger("jason");
  private static final ThreadLocal<Consumer<LogRecord>> LISTENER = new ThreadLocal<>();
  private static final JasonLog HANDLER = new JasonLog();

  /** The least that other users of Jason had asked to see, if that was less than a mind needs. */
  private static volatile Level theirLevel = Level.ALL;

  private JasonLog() {}

  /** Runs the work with Jason's records going to the listener. */
  static void divert(Consumer<LogRecord> listener, Runnable work) {
    // Checked every time, since a program may reset its logging at any moment.
    if (!installed()) {
      install();
    }
    LISTENER.set(listener);
    try {
      work.run();
    } finally {
      LISTENER.remove();
    }
  }

  private static boolean installed() {
    for (Handler handler : JASON.getHandlers()) {
      if (handler instanceof JasonLog) {
        return JASON.isLoggable(Level.INFO);
      }
    }
    return false;
  }

  private static synchronized void install() {
    if (!installed()) {
      JASON.removeHandler(HANDLER);
      JASON.setUseParentHandlers(false);
      theirLevel =
          JASON.isLoggable(Level.INFO)
              ? Level.ALL
              : Stream.of(Level.WARNING, Level.SEVERE)
                  .filter(JASON::isLoggable)
                  .findFirst()
                  .orElse(Level.OFF);
      if (!JASON.isLoggable(Level.INFO)) {
        JASON.setLevel(Level.INFO);
      }
      JASON.addHandler(HANDLER);
    }
  }

  @Override
  public void publish(LogRecord record) {
    Consumer<LogRecord> listener = LISTENER.get();
    if (listener != null) {
      if (record.getLevel().intValue() >= Level.INFO.intValue()) {
        listener.accept(record);
      }
    } else if (record.getLevel().intValue() >= theirLevel.intValue()) {
      Stream.of(JASON.getParent().getHandlers()).forEach(handler -> handler.publish(record));
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
