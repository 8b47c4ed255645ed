package org.scripwatch.launch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the commands of the example's README into a shell, in a copy of the checkout. */
class OffersExampleIT {
  @TempDir Path checkout;

  @Test
  void theReadmeWorksAndAnAuditWithoutTheClassSaysWhatItLacks() throws Exception {
    Path offers = copyExample();
    pretendBuilt();
    String readme = Files.readString(offers.resolve("README.md"));
    int start = readme.indexOf("```sh") + "```sh".length();
    Path log = checkout.resolve("log");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", readme.substring(start, readme.indexOf("```", start)))
            .directory(offers.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell.environment().put("JAVA_OPTS", String.join(" ", Cli.JVM_OPTIONS));

    assertThat(shell.start().waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.startsWith("{") && line.contains("positive-price"))
        .hasSize(5);
    String outcomes = Files.readString(offers.resolve("target/run/outcomes.jsonl"));
    assertThat(new Cli.Result(0, outcomes, "").jsonLines())
        .hasSize(8)
        .filteredOn(post -> post.get("outcome").asText().equals("published"))
        .extracting(post -> post.get("id").asText())
        .containsExactly("lamp", "kettle", "clock");

    Cli.Result audit = new Cli(checkout).here("audit @examples/offers/target/run");
    assertThat(audit.status()).isEqualTo(2);
    assertThat(audit.out() + audit.err())
        .contains("'positive-number'", "SCRIPWATCH_CLASSPATH")
        .doesNotContain("\tat ", "NOT valid");
  }

  private Path copyExample() throws IOException {
    Files.createDirectories(checkout.resolve("examples/comments"));
    Path example = Ran.ROOT.resolve("examples/offers");
    Path copy = checkout.resolve("examples/offers");
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.filter(f -> !f.startsWith(example.resolve("target"))).toList()) {
        Files.copy(file, copy.resolve(example.relativize(file)));
      }
    }
    return copy;
  }

  /**
   * The real script, with a jar that points at the classes under test, so that Maven stays idle.
   */
  private void pretendBuilt() throws IOException {
    Files.createDirectories(checkout.resolve("launch/src/main"));
    for (String file :
        List.of(
            "scripwatch",
            "pom.xml",
            "launch/pom.xml",
            "launch/src/archive/bin/scripwatch",
            "launch/src/archive/conf/jvm.options",
            "launch/src/archive/conf/agents.options")) {
      Files.createDirectories(checkout.resolve(file).getParent());
      Files.copy(Ran.ROOT.resolve(file), checkout.resolve(file));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    String classpath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" "));
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classpath);
    Path lib = Files.createDirectories(checkout.resolve("launch/target/lib"));
    new JarOutputStream(Files.newOutputStream(lib.resolve("all.jar")), manifest).close();
    Files.createFile(lib.resolveSibling("built"));
  }
}
