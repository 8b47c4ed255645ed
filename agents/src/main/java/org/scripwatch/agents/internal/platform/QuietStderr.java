package org.scripwatch.agents.internal.platform;

import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Standard error without the stack traces that JADE prints, past its log, for each agent that ends
 * while the main container is away. The trace of an agent that dies of a bug still shows.
 */
final class QuietStderr extends PrintStream {
  private QuietStderr(PrintStream err) {
    super(err, true, Charset.defaultCharset());
  }

  static void install() {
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
    println(String.valueOf(line));
  }

  @Override
  public void println(@Nullable String line) {
    if (!StackWalker.getInstance().walk(QuietStderr::isNoise)) {
      super.println(line);
    }
  }

  private static boolean isNoise(Stream<StackWalker.StackFrame> frames) {
    return frames
        .filter(frame -> !frame.getClassName().equals(QuietStderr.class.getName()))
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .filter(method -> !method.startsWith("java.") && !method.endsWith(".printStackTrace"))
        .limit(1)
        .anyMatch(method -> method.startsWith("jade.") && !method.equals("jade.core.Agent.run"));
  }
}
