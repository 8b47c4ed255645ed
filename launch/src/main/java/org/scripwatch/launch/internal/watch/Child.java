package org.scripwatch.launch.internal.watch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;

/** The watched command, and the processes that it starts. */
final class Child {
  private static final String OPTIONS = "JAVA_TOOL_OPTIONS";
  private static final String CLASSPATH = "SCRIPWATCH_CLASSPATH";

  private final Process process;
  private final Set<ProcessHandle> told = ConcurrentHashMap.newKeySet();
  private final Thread copier;

  /**
   * Starts it so that every JVM among them has the Java agent. With {@code --json}, its output
   * joins standard error.
   */
  Child(List<String> command, Path agent, Path scenario, Console console) {
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder
        .environment()
        .merge(OPTIONS, optionFor(agent, scenario), (own, ours) -> own + " " + ours);
    builder
        .environment()
        .computeIfPresent(
            CLASSPATH,
            (name, entries) ->
                Stream.of(entries.split(File.pathSeparator))
                    .filter(entry -> !entry.isEmpty())
                    .map(entry -> new File(entry).getAbsolutePath())
                    .collect(Collectors.joining(File.pathSeparator)));
    try {
      process =
          (console.json() ? builder.redirectOutput(ProcessBuilder.Redirect.PIPE) : builder).start();
    } catch (IOException e) {
      // Java 17 ends with "error=2, Cause", and Java 25 with "error: 2 (Cause)".
      String cause =
          String.valueOf(e.getMessage())
              .replaceFirst(".*: (error=\\d+, )?", "")
              .replaceFirst("^\\d+ \\((.*)\\)\\s*$", "$1");
      throw new BadInputException("cannot run '" + command.get(0) + "' (" + cause + ")");
    }
    copier = new Thread(() -> copyOutput(console));
    copier.setDaemon(true);
    copier.start();
  }

  /**
   * The JVM splits that variable at spaces, except within either kind of quote, and the option at
   * its first {@code =}.
   */
  static String optionFor(Path agent, Path scenario) {
    if (agent.toString().contains("=")) {
      throw new Failure(
          "Java cannot load an agent from "
              + agent
              + "; install Scripwatch under a path without '='");
    }
    String option = "-javaagent:" + agent + "=" + scenario.toAbsolutePath();
    return option.matches("[^\\s'\"]*") ? option : '"' + option.replace("\"", "\"'\"'\"") + '"';
  }

  /**
   * Waits for its end, and for that of the processes that were told to stop. Gives its exit status.
   */
  int await() throws InterruptedException {
    int status = process.waitFor();
    told.forEach(one -> one.onExit().join());
    // A process in the background may keep the pipe open.
    copier.join(1000);
    return status;
  }

  /** Tells all to stop, as a shell passes no signal on. */
  void stop() {
    told.addAll(process.descendants().toList());
    process.toHandle().destroy();
    told.forEach(ProcessHandle::destroy);
  }

  private void copyOutput(Console console) {
    try {
      process.getInputStream().transferTo(console.err());
    } catch (IOException closed) {
      // It has ended.
    }
  }
}
