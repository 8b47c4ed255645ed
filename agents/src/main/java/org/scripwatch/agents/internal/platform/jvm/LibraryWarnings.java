package org.scripwatch.agents.internal.platform.jvm;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Passes SLF4J's warnings and errors to {@code java.util.logging}. Unlike slf4j-jdk14 it does not
 * act by being on the class path, which other people's platforms share.
 */
public final class LibraryWarnings implements SLF4JServiceProvider {
  /** Has SLF4J use this provider, unless it has started or another was named. */
  static void select() {
    System.getProperties().putIfAbsent("slf4j.provider", LibraryWarnings.class.getName());
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return Forwarder::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}

  private static final class Forwarder extends LegacyAbstractLogger {
    Forwarder(String name) {
      this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        org.slf4j.event.Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable thrown) {
      Object[] shown = arguments == null ? new Object[0] : arguments.clone();
      for (int i = 0; i < shown.length; i++) {
        // SLF4J would spell out the bytes, which may be a batch of posts.
        shown[i] = shown[i] instanceof byte[] ? "[...]" : shown[i];
      }
      Logger.getLogger(name)
          .log(
              level == org.slf4j.event.Level.ERROR ? Level.SEVERE : Level.WARNING,
              MessageFormatter.basicArrayFormat(pattern, shown),
              thrown);
    }
  }
}
