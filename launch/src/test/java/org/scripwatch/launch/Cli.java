package org.scripwatch.launch;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@link Main} as a person does: in a JVM of its own, from a given folder. */
public record Cli(Path folder) {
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

  /** Runs a command to its end. */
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
    Path in = Files.writeString(Files.createTempFile("cli", ".in"), input);
    Path out = Files.createTempFile("cli", ".out");
    Path err = Files.createTempFile("cli", ".err");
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
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }
}
