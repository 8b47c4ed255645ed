package org.scripwatch.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The real launcher on the jars that the build has made, which is what the Java agent needs. */
record Installed(Path folder) {
  static final Path LIB = Ran.ROOT.resolve("launch/target/lib");
  static final Path SCRIPT = Ran.ROOT.resolve("launch/src/archive/bin/scripwatch");

  /** All that an application needs for JADE. */
  static List<String> jade() {
    return Stream.of("jade-", "commons-codec-").map(name -> jar(name).toString()).toList();
  }

  static Path jar(String prefix) {
    return Stream.of(LIB.toFile().listFiles())
        .filter(file -> file.getName().startsWith(prefix))
        .findFirst()
        .orElseThrow()
        .toPath();
  }

  /** A command that starts a JVM with these arguments. */
  static List<String> java(String... arguments) {
    return Stream.of(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            Cli.JVM_OPTIONS,
            List.of(arguments))
        .flatMap(List::stream)
        .toList();
  }

  /** Calls {@code scripwatch} with these words, and then those of a command. */
  ProcessBuilder scripwatch(String words, List<String> command) {
    return process(
        Stream.of(List.of(SCRIPT.toString()), List.of(words.split(" ")), command)
            .flatMap(List::stream)
            .toList());
  }

  Cli.Result watch(String flags, List<String> command) throws IOException, InterruptedException {
    return Cli.finish(scripwatch(("watch " + flags).strip() + " --", command), "");
  }

  ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*|SCRIPWATCH_.*"));
    builder
        .environment()
        .putAll(
            Map.of("JAVA_HOME", System.getProperty("java.home"), "SCRIPWATCH_LIB", LIB.toString()));
    return builder;
  }
}
