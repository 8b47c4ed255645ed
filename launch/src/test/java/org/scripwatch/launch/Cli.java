package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.launch.internal.batch.audit.AuditCommand;
import org.scripwatch.launch.internal.batch.check.CheckCommand;
import org.scripwatch.launch.internal.batch.check.ConvertCommand;
import org.scripwatch.launch.internal.batch.run.PlatformOfRun;
import org.scripwatch.launch.internal.cli.CommandRunner;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.live.commands.BackupCommand;
import org.scripwatch.launch.internal.live.commands.BrowseCommand;
import org.scripwatch.launch.internal.live.commands.DecreeCommand;
import org.scripwatch.launch.internal.live.commands.InviteCommand;
import org.scripwatch.launch.internal.live.commands.LeaveCommand;
import org.scripwatch.launch.internal.live.commands.PostCommand;
import org.scripwatch.launch.internal.live.commands.RestoreCommand;
import org.scripwatch.launch.internal.live.commands.ServeCommand;
import org.scripwatch.launch.internal.live.commands.StatusCommand;
import org.scripwatch.launch.internal.live.export.ExportCommand;
import org.scripwatch.launch.internal.live.export.SuggestCommand;
import org.scripwatch.launch.internal.research.analyse.AnalyseCommand;
import org.scripwatch.launch.internal.research.reproduce.ReproduceCommand;
import org.scripwatch.launch.internal.research.simulate.SimulateCommand;
import org.scripwatch.launch.internal.research.sweep.SweepCommand;

/**
 * Gives commands: from a folder in a JVM of their own, as a person does, or at a fraction of the
 * cost in this one.
 */
public record Cli(Path folder) {
  /**
   * For a JVM that lives for seconds, and may be killed. Under {@code -Dcoverage} it counts too,
   * unless it is killed.
   */
  public static final List<String> JVM_OPTIONS =
      Stream.concat(
              Stream.of(
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-XX:-UsePerfData",
                  "-Djava.io.tmpdir=" + Scratch.FOLDER),
              ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                  .filter(option -> option.matches("-javaagent:.*jacoco.*")))
          .toList();

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** How a command ended. */
  public record Result(int status, String out, String err) {

    /** Standard output, which must be one JSON value and nothing else. */
    public JsonNode json() {
      return parse(out);
    }

    /** Standard output as JSON Lines. */
    public List<JsonNode> jsonLines() {
      return out.lines().map(Result::parse).toList();
    }

    private static JsonNode parse(String text) {
      try {
        return JSON.readTree(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /**
   * Runs a command in this JVM: the words of the line, and then arguments that may hold a space. In
   * the line, {@code @} stands for the folder and a slash.
   */
  public Result here(String line, String... more) {
    Stream<String> words = Stream.of(line.split(" ")).map(word -> word.replace("@", folder + "/"));
    try (PlatformOfRun platform = new PlatformOfRun()) {
      return here(
          List.of(
              platform.command(),
              new CheckCommand(),
              new SuggestCommand(),
              new ConvertCommand(),
              new AnalyseCommand(),
              new SimulateCommand(),
              new SweepCommand(),
              new ReproduceCommand(),
              new AuditCommand(),
              new ServeCommand(),
              new InviteCommand(),
              new PostCommand(),
              new StatusCommand(),
              new ExportCommand(),
              new BrowseCommand(),
              new BackupCommand(),
              new RestoreCommand(),
              new DecreeCommand(),
              new LeaveCommand()),
          Stream.concat(words, Stream.of(more)).toArray(String[]::new));
    }
  }

  /** Runs one of these commands in this JVM. Its standard error is that of all threads. */
  public static Result here(List<Subcommand> commands, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream before = System.err;
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int status = new CommandRunner(commands, out, System.err).run(arguments);
      return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setErr(before);
    }
  }

  /** Runs a command to its end, in a JVM of its own. */
  public Result run(String... arguments) throws IOException, InterruptedException {
    return pipe("", arguments);
  }

  /** Runs a command to its end, with this on its standard input. */
  public Result pipe(String input, String... arguments) throws IOException, InterruptedException {
    return finish(command(arguments), input);
  }

  /** Runs any program to its end, with this on its standard input. */
  static Result finish(ProcessBuilder command, String input)
      throws IOException, InterruptedException {
    Path in = Files.writeString(Files.createTempFile(Scratch.FOLDER, "cli", ".in"), input);
    Path out = Files.createTempFile(Scratch.FOLDER, "cli", ".out");
    Path err = Files.createTempFile(Scratch.FOLDER, "cli", ".err");
    Process process =
        command
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      return new Result(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      for (Path file : List.of(in, out, err)) {
        Files.delete(file);
      }
    }
  }

  /** The command, for a test that starts it itself. Its locale is ASCII, the least forgiving. */
  public ProcessBuilder command(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + Ran.ROOT.resolve("launch/src/archive/conf/jvm.options"));
    command.addAll(JVM_OPTIONS);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }
}
