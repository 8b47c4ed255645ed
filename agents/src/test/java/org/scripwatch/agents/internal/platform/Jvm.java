package org.scripwatch.agents.internal.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A process on the tests' class path, with what it has printed. */
public record Jvm(Process process, Path output) implements AutoCloseable {
  public static Jvm start(Path folder, Class<?> main, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    // A JVM that is killed cannot remove its temporary files.
    command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile(folder, "jvm", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    return new Jvm(
        builder.redirectErrorStream(true).redirectOutput(output.toFile()).start(), output);
  }

  public String printed() throws IOException {
    return Files.readString(output);
  }

  public void prints(String... texts) {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> assertThat(printed()).contains(texts));
  }

  /** Kills it without warning. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
