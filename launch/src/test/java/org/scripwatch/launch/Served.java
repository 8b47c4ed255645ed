package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A node in a process of its own, which is killed without warning when it closes. */
public record Served(Process process, Path log) implements AutoCloseable {
  /**
   * Starts {@code serve} or {@code join}, with arguments split at spaces, and waits until it is
   * ready.
   */
  public static Served start(Path folder, String arguments) throws IOException {
    return start(folder, arguments, "ready: ");
  }

  /** The same, but waits for a line with this text. */
  public static Served start(Path folder, String arguments, String text) throws IOException {
    Path log = Files.createTempFile(folder, "node", ".log");
    Process process =
        new Cli(folder)
            .command(arguments.split(" "))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Served node = new Served(process, log);
    try {
      node.says(text);
      return node;
    } catch (RuntimeException | AssertionError e) {
      node.close();
      throw e;
    }
  }

  /** Waits until it has printed a line with this text. */
  public void says(String text) {
    Pattern line = Pattern.compile(Pattern.quote(text) + ".*\\R");
    await()
        .atMost(2, MINUTES)
        .until(() -> !process.isAlive() || line.matcher(Files.readString(log)).find());
    assertThat(log).content().contains(text).doesNotContain("\tat ");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
