package org.scripwatch.launch.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Locale;
import org.scripwatch.launch.internal.output.Json;

/** A command's two outputs, both in UTF-8: results, and everything else. */
public final class Console {
  private final OutputStream out;
  private final PrintStream err;
  private final boolean json;

  /** Whoever read the results has stopped, as {@code head} does. That is no fault. */
  public static final class ClosedPipe extends RuntimeException {
    private ClosedPipe() {}
  }

  Console(OutputStream out, PrintStream err, boolean json) {
    this.out = out;
    this.err = err;
    this.json = json;
  }

  /** Whether {@code --json} was given, so that the results must be one JSON object. */
  public boolean json() {
    return json;
  }

  /** Prints a line of results, which may wait in a buffer until {@link #flush} or the end. */
  public void println(String line) {
    try {
      out.write((line + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Standard output, for results that are no lines. */
  public Appendable text() {
    return new Writer() {
      @Override
      public void write(char[] text, int start, int length) {
        try {
          out.write(new String(text, start, length).getBytes(UTF_8));
        } catch (IOException e) {
          throw unwritable(e);
        }
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  /** Prints a record, a map or a Jackson tree as one line of JSON. */
  public void printJson(Object value) {
    println(Json.line(value));
  }

  /** Sends the results printed so far. */
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Prints a warning to standard error. */
  public void warn(String warning) {
    err.println("warning: " + warning);
  }

  /** Standard error, for progress and logs. */
  public PrintStream err() {
    return err;
  }

  /** The last flush, at which a closed pipe must not hide how the command itself ended. */
  void finish() {
    try {
      out.flush();
    } catch (IOException e) {
      if (unwritable(e) instanceof Failure failure) {
        throw failure;
      }
    }
  }

  private static RuntimeException unwritable(IOException e) {
    // Java has no exception type for EPIPE.
    return String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
        ? new ClosedPipe()
        : new Failure("cannot write to standard output (" + e.getMessage() + ")", e);
  }
}
