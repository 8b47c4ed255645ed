package org.scripwatch.agents.internal.hosting.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.RunningBanker;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.storage.SqliteLibrary;

/** A banker in a JVM of its own, which is started again if it dies. */
final class BankerJvm implements RunningBanker {
  private static final long RESTART_SECONDS = 3;
  private static final long STOP_SECONDS = 10;

  private final String name;
  private final List<String> arguments;
  private final Path pidFile;
  private final Consumer<String> warnings;
  private Process process;
  private CompletableFuture<?> tidied = CompletableFuture.completedFuture(0);
  private boolean stopped;

  BankerJvm(int port, int seat, Path folder, BankerConfig config, Consumer<String> warnings) {
    this.warnings = warnings;
    name = BankerIdentity.nameOf(seat);
    pidFile = folder.resolve(name + ".pid");
    arguments =
        List.of(
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "--enable-native-access=ALL-UNNAMED",
            // Several optimising compilers on one machine would crowd out the bankers.
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            BankerMain.class.getName(),
            folder.toString(),
            Integer.toString(seat),
            Integer.toString(port),
            config.timeOut().map(Duration::toString).orElse(""),
            config.onDisagreement().name());
    process = start();
  }

  @Override
  public synchronized CompletableFuture<?> stop() {
    stopped = true;
    Process ending = process;
    CompletableFuture<?> tidy = tidied;
    try {
      ending.getOutputStream().close();
      Files.deleteIfExists(pidFile);
    } catch (IOException alreadyGone) {
      ending.destroy();
    }
    return ending
        .onExit()
        .completeOnTimeout(ending, STOP_SECONDS, TimeUnit.SECONDS)
        .thenCompose(late -> late.destroyForcibly().onExit())
        .thenCompose(ended -> tidy);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A restart that fails is told as a warning.
  private Process start() {
    try {
      // A JVM that is killed cannot remove its temporary files, so they go where this one can.
      Path scratch = Files.createTempDirectory("scripwatch-banker");
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.add("-Djava.io.tmpdir=" + scratch);
      String library = System.getProperty(SqliteLibrary.FOLDER);
      if (library != null) {
        command.add("-D" + SqliteLibrary.FOLDER + "=" + library);
      }
      command.addAll(arguments);
      Process started =
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      tidied = started.onExit().thenRun(() -> remove(scratch.toFile()));
      Files.writeString(pidFile, started.pid() + "\n");
      started
          .onExit()
          .thenRunAsync(
              this::restart, CompletableFuture.delayedExecutor(RESTART_SECONDS, TimeUnit.SECONDS));
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void restart() {
    if (!stopped) {
      warnings.accept(
          name + " ended with status " + process.exitValue() + ", and is started again");
      try {
        process = start();
      } catch (UncheckedIOException e) {
        warnings.accept(name + " could not be started: " + e.getMessage());
      }
    }
  }

  private static void remove(File file) {
    File[] inside = file.listFiles();
    if (inside != null) {
      Arrays.stream(inside).forEach(BankerJvm::remove);
    }
    file.delete();
  }
}
