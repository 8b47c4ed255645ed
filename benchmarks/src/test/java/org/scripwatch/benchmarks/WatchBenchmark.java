package org.scripwatch.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** How much later the shop example completes its first purchase under {@code watch}. */
public final class WatchBenchmark {
  private static final Path ROOT = Path.of(System.getProperty("scripwatch.root"));
  private static final int REPEATS = 7;

  private WatchBenchmark() {}

  /** Takes about a minute. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    Path shop = ROOT.resolve("examples/shop");
    String jade = ROOT.resolve("launch/target/lib/jade-4.3.jar").toString();
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "-nowarn",
            "-cp",
            jade,
            "-sourcepath",
            shop.toString(),
            "-d",
            folder.toString(),
            shop + "/Main.java");
    List<String> plain =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            folder + ":" + jade,
            "Main");
    String script = ROOT.resolve("scripwatch").toString();
    Map<String, List<String>> prefixes =
        Map.of(
            "no norms",
            List.of(script, "watch", "--"),
            "its norms",
            List.of(script, "watch", "--norms", shop + "/norms.yaml", "--"));
    try {
      for (String name : new TreeSet<>(prefixes.keySet())) {
        List<Double> alone = new ArrayList<>();
        List<Double> added = new ArrayList<>();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
          alone.add(seconds(plain, folder));
          added.add(
              seconds(Stream.concat(prefixes.get(name).stream(), plain.stream()).toList(), folder)
                  - alone.get(repeat));
        }
        System.out.printf(
            "under %s: %.2f s more (%.2f to %.2f) than the %.2f s of the shop alone%n",
            name,
            Measured.median(added),
            Collections.min(added),
            Collections.max(added),
            Measured.median(alone));
      }
    } finally {
      Measured.delete(folder);
    }
  }

  private static double seconds(List<String> command, Path folder)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(Redirect.DISCARD)
            .start();
    String first = process.inputReader().readLine();
    double seconds = (System.nanoTime() - start) / 1e9;
    process.toHandle().destroy();
    process.waitFor();
    if (first == null || !first.contains("got tea")) {
      throw new IllegalStateException("failed: " + command);
    }
    return seconds;
  }
}
