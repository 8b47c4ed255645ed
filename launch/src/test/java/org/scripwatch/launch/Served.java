package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A node in a process of its own, which is killed without warning when it closes. */
public record Served(Process process, Path log) implements AutoCloseable {
  /**
   * Starts {@code serve} or {@code join}, with arguments split at spaces, and waits until it is
   * ready.
   */
  public static Served start(Path folder, String arguments) throws IOException {
    Path log = Files.createTempFile(folder, "node", ".log");
    Process process =
        new Cli(folder)
            .command(arguments.split(" "))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Served node = new Served(process, log);
    try {
      await()
          .atMost(2, MINUTES)
          .until(() -> !process.isAlive() || Files.readString(log).contains("ready"));
      assertThat(log).content().contains("ready").doesNotContain("\tat ");
      return node;
    } catch (RuntimeException | AssertionError e) {
      node.close();
      throw e;
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
