package org.scripwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One call of {@code ./scripwatch}, as a user makes it.
 *
 * @param megabytes the peak resident memory, or 0 where the system does not tell
 */
record Measured(double seconds, double megabytes, JsonNode json) {
  private static final Path ROOT = Path.of(System.getProperty("scripwatch.root"));

  /** Calls it with {@code --json} in a folder that is removed afterwards. */
  static Measured call(String arguments) throws IOException, InterruptedException {
    return call(ROOT.resolve("scripwatch"), arguments);
  }

  /** The same with another launcher. */
  static Measured call(Path launcher, String arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of((arguments + " --json").split(" ")));
    try {
      Measured took =
          of(
              new ProcessBuilder(command)
                  .directory(folder.toFile())
                  .redirectOutput(folder.resolve("stdout").toFile()),
              folder.resolve("stderr"));
      return new Measured(
          took.seconds,
          took.megabytes,
          new ObjectMapper().readTree(folder.resolve("stdout").toFile()));
    } finally {
      delete(folder);
    }
  }

  /** Runs any program, which must succeed, and reads none of its output. */
  static Measured of(ProcessBuilder program, Path errors) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = program.redirectError(errors.toFile()).start();
    double megabytes = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      megabytes = Math.max(megabytes, peakMegabytes(process));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IllegalStateException(Files.readString(errors));
    }
    return new Measured(seconds, megabytes, new ObjectMapper().missingNode());
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  static double peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
