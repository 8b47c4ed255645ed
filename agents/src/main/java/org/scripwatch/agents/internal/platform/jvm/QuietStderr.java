package org.scripwatch.agents.internal.platform.jvm;

import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Standard error without the stack traces that JADE prints, past its log, for each agent that ends
 * while the main container is away. They go to the {@link LogFile}. Without one, the trace of an
 * agent that dies of a bug still shows.
 */
public final class QuietStderr extends PrintStream {
  private QuietStderr(PrintStream err) {
    super(err, true, Charset.defaultCharset());
  }

  public static void install() {
    if (!(System.err instanceof QuietStderr)) {
      QuietStderr quiet = new QuietStderr(System.err);
      if (System.out.equals(System.err)) {
        System.setOut(quiet);
      }
      System.setErr(quiet);
    }
  }

  @Override
  public void println(@Nullable Object line) {
    String caller = StackWalker.getInstance().walk(QuietStderr::caller);
    boolean death = caller.equals("jade.core.Agent.run");
    LogFile log = LogFile.current();
    if (death && OwnJvm.isEnding()) {
      // The AMS, for one, dies if the JVM ends while it starts.
      return;
    }
    if (!caller.startsWith("jade.") || (death && log == null)) {
      super.println(String.valueOf(line));
    } else if (line instanceof Throwable failure) {
      if (death && log != null) {
        log.died(failure);
      } else {
        LogFile.failure("JADE has caught an exception", failure);
      }
    }
  }

  @Override
  public void println(@Nullable String line) {
    println((Object) line);
  }

  private static String caller(Stream<StackWalker.StackFrame> frames) {
    return frames
        .filter(frame -> !frame.getClassName().equals(QuietStderr.class.getName()))
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .filter(method -> !method.startsWith("java.") && !method.endsWith(".printStackTrace"))
        .findFirst()
        .orElse("");
  }
}
