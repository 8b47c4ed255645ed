package org.scripwatch.agents.internal.platform.jvm;

import java.io.ObjectInputFilter;
import java.util.logging.LogManager;

/** The JVM-wide settings that we make in a JVM of our own, and never in a user's. */
public final class OwnJvm {
  /** JADE's transport deserialises whatever it is sent; this is all that it needs. */
  private static final String SERIAL_FILTER = "maxdepth=30;jade.**;java.lang.*;java.util.*;!*";

  private OwnJvm() {}

  /** Whether the JVM has begun to shut down. Only the refusal of this call tells. */
  public static boolean isEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException ending) {
      return true;
    }
  }

  /** Keeps JADE's log off the terminal, and limits what its transport may deserialise. */
  public static void claim() {
    LogManager.getLogManager().reset();
    LogFile log = LogFile.current();
    if (log != null) {
      log.attach();
    }
    if (ObjectInputFilter.Config.getSerialFilter() == null) {
      ObjectInputFilter.Config.setSerialFilter(
          ObjectInputFilter.Config.createFilter(SERIAL_FILTER));
    }
  }
}
