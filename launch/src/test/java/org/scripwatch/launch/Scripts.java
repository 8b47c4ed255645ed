package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A copy of the checkout's examples, whose scripts run on the classes under test. */
final class Scripts implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String LISTENING = "0A";

  /** Stands where the real script would start Maven. */
  private static final String LAUNCHER =
      """
      #!/bin/sh
      if [ "$1" = classpath ]; then echo "$UNDER_TEST"; exit; fi
      if [ "$1" = watch ]; then exec "$INSTALLED" "$@"; fi
      case $1 in compare | reproduce) compiler=-XX:TieredStopAtLevel=4 ;; esac
      exec java $compiler -cp "$UNDER_TEST${SCRIPWATCH_CLASSPATH:+:$SCRIPWATCH_CLASSPATH}" \\
        org.scripwatch.launch.Main "$@"
      """;

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Running> started = new ArrayList<>();

  /** A script, and the file with all that it prints. */
  record Running(Process process, Path log) implements AutoCloseable {
    String output() throws IOException {
      return Files.readString(log, ISO_8859_1);
    }

    void await(String... texts) throws IOException, InterruptedException {
      Instant end = Instant.now().plus(PATIENCE);
      while (process.isAlive()
          && Instant.now().isBefore(end)
          && !Stream.of(texts).allMatch(output()::contains)) {
        Thread.sleep(100);
      }
      assertThat(output()).contains(texts);
    }

    /** Its TCP listeners and UDP sockets, by the kernel's hexadecimal addresses. Linux only. */
    List<String> listeners() throws IOException {
      Path proc = Path.of("/proc", Long.toString(process.pid()));
      List<String> held = new ArrayList<>();
      try (Stream<Path> descriptors = Files.list(proc.resolve("fd"))) {
        descriptors.forEach(descriptor -> held.add(target(descriptor)));
      }
      List<String> addresses = new ArrayList<>();
      for (String kind : List.of("tcp", "tcp6", "udp", "udp6")) {
        Path table = proc.resolve("net").resolve(kind);
        if (Files.exists(table)) {
          Files.readAllLines(table).stream()
              .map(row -> row.strip().split(" +"))
              .filter(row -> held.contains("socket:[" + row[9] + "]"))
              .filter(row -> kind.startsWith("udp") || row[3].equals(LISTENING))
              .forEach(row -> addresses.add(row[1]));
        }
      }
      return addresses;
    }

    private static String target(Path descriptor) {
      try {
        return Files.readSymbolicLink(descriptor).toString();
      } catch (IOException closedMeanwhile) {
        return "";
      }
    }

    @Override
    public void close() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  /**
   * Scripts start in the given folder of the copy. Each named variable gets a free loopback port.
   */
  Scripts(Path checkout, String start, String... ports) throws IOException {
    folder = checkout.resolve(start);
    try (Stream<Path> files = Files.walk(Ran.ROOT.resolve("examples"))) {
      for (Path file : files.map(Ran.ROOT::relativize).toList()) {
        // What somebody's own run of an example has left.
        if (!file.toString().matches(".*/(target|runs)(/.*)?")) {
          Files.copy(Ran.ROOT.resolve(file), checkout.resolve(file), COPY_ATTRIBUTES);
        }
      }
    }
    Files.setPosixFilePermissions(
        Files.writeString(checkout.resolve("scripwatch"), LAUNCHER),
        PosixFilePermissions.fromString("rwx------"));
    environment.put(
        "UNDER_TEST",
        Stream.of(System.getProperty("java.class.path").split(":"))
            .filter(entry -> !entry.contains("/javaagent/"))
            .collect(Collectors.joining(":")));
    environment.put("INSTALLED", Installed.SCRIPT.toString());
    environment.put("SCRIPWATCH_LIB", Installed.LIB.toString());
    // Unlike JAVA_OPTS, this reaches javac too.
    environment.put("JAVA_TOOL_OPTIONS", String.join(" ", Cli.JVM_OPTIONS));
    environment.put(
        "PATH", Path.of(System.getProperty("java.home"), "bin") + ":" + System.getenv("PATH"));
    reserve(ports);
  }

  Path folder() {
    return folder;
  }

  String port(String variable) {
    return environment.get(variable);
  }

  Running start(String... command) throws IOException {
    Path log = Files.createTempFile(folder, "script", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Running running = new Running(builder.start(), log);
    started.add(running);
    return running;
  }

  @Override
  public void close() {
    started.forEach(Running::close);
  }

  /** All are held at once, so that they differ. */
  private void reserve(String... variables) throws IOException {
    for (String variable : variables) {
      environment.put(variable, Integer.toString(Ports.claim()));
    }
  }
}
