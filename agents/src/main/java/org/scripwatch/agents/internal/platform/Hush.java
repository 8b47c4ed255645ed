package org.scripwatch.agents.internal.platform;

import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Standard error without the stack traces that JADE prints, past its log, for each agent that ends
 * while the main container is away. The trace of an agent that dies of a bug still shows.
 */
final class Hush extends PrintStream {
  private Hush(PrintStream err) {
    super(err, true, Charset.defaultCharset());
  }

  static void install() {
    if (!(System.err instanceof Hush)) {
      System.setErr(new Hush(System.err));
    }
  }

  @Override
  public void println(@Nullable Object line) {
    println(String.valueOf(line));
  }

  @Override
  public void println(@Nullable String line) {
    Optional<String> caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(StackWalker.StackFrame::getClassName)
                        .filter(name -> !name.startsWith("java.") && !name.endsWith("Exception"))
                        .filter(name -> !name.equals(Hush.class.getName()))
                        .findFirst());
    if (caller
        .filter(name -> name.startsWith("jade.") && !name.equals("jade.core.Agent"))
        .isEmpty()) {
      super.println(line);
    }
  }
}
