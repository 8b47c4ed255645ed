package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.launch.app.Errand;
import org.scripwatch.launch.app.Launcher;

/**
 * The Java agent and {@code watch}, on applications that have nothing of ours on their class path.
 */
class WatchIT {
  private static final String NORMS = "--norms n.yaml";
  private static final String CLASSES = Ran.ROOT.resolve("launch/target/test-classes").toString();

  private Path folder;
  private Installed installed;

  @BeforeEach
  void writeNorms(@TempDir Path parent) throws IOException {
    folder = Files.createDirectory(parent.resolve("it's \"my\" folder"));
    installed = new Installed(folder);
    Files.writeString(
        folder.resolve("n.yaml"),
        "version: 2\nnorms:\n  - {id: no-dumping, forbid: {message: {where: 'this.price < 5'}}}\n");
  }

  @Test
  void theReadmesFirstExamplePrintsWhatItShows() throws Exception {
    Tutorial.Step step = Tutorial.read(Ran.ROOT.resolve("README.md")).steps().get(0);
    try (Scripts scripts = new Scripts(folder, "")) {
      Scripts.Running shell = scripts.start("bash", "-ec", step.commands());

      assertThat(shell.process().waitFor()).as(shell.output()).isZero();
      assertThat(step.shown()).hasSizeGreaterThan(4);
      assertThat(shell.output().replaceAll("runs/[\\d-]+", "runs/"))
          .containsSubsequence(
              step.shown().stream().map(line -> line.replaceAll("runs/[\\d-]+", "runs/")).toList());
    }
  }

  @Test
  void everyContainerIsGovernedAndTheHostIsAsItWas() throws Exception {
    // The application's own version of a library of ours, which has nothing that we call.
    Path source =
        Files.writeString(
            folder.resolve("Preconditions.java"),
            "package com.google.common.base; public class Preconditions {}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-d", folder.resolve("old").toString(), source.toString()))
        .isZero();

    Cli.Result watched =
        installed.watch(NORMS + " --fail-on-violation --json --http-port 0", errand("0"));

    assertThat(watched.status()).as(watched.err()).isOne();
    assertThat(watched.err())
        .contains(
            "own service: true", "XML: com.sun.xml.internal", "libraries: []", "properties: []")
        .doesNotContain("\tat ");
    JsonNode summary = watched.json();
    assertThat(summary.get("violations")).hasToString("{\"no-dumping\":100}");
    assertThat(
            Stream.of("status", "containers", "messages", "unjudged")
                .map(key -> summary.get(key).asInt()))
        .containsExactly(0, 2, 300, 0);
    assertThat(summary.get("problems")).isEmpty();
    String warning = "a message from seller has a text of more than 1 MB";
    assertThat(watched.err()).as("though the application has turned logging off").contains(warning);
    assertThat(folder.resolve(summary.get("dir").asText()).resolve("scripwatch.log"))
        .content()
        .contains(warning);
  }

  @Test
  void theShippedNormsNeedNoFileAndOnlyBrokenOnesAreListed() throws Exception {
    Cli.Result watched = installed.watch("--norms fipa", errand("0"));

    assertThat(watched.status()).as(watched.err()).isZero();
    assertThat(watched.out())
        .contains("judged 300 messages", "Nothing was found under")
        .doesNotContain("0 violations");
  }

  @Test
  void aFolderThatIsUsedAgainCountsOnlyTheNewRunAndKeepsItsNorms() throws Exception {
    Cli.Result halted = installed.watch(NORMS + " --dir d", errand("halt"));
    assertThat(halted.status()).isOne();
    assertThat(halted.err())
        .contains("a container was killed", "will be judged when a container next starts on d");

    Cli.Result killed = installed.watch("--dir d --json", errand("kill"));
    assertThat(killed.status()).as(killed.err()).isZero();

    Cli.Result failed = installed.watch("--dir d " + NORMS, errand("7"));
    assertThat(failed.status()).as(failed.err()).isEqualTo(7);
    assertThat(failed.out())
        .contains("judged 300 messages in 2 containers", "no-dumping  100 violations");
    assertThat(new Cli(folder).here("audit @d --json").json().get("posts").asInt()).isEqualTo(900);

    Files.writeString(folder.resolve("n.yaml"), "norms: []");
    assertThat(installed.watch("--dir d " + NORMS, errand("0")).err())
        .contains("the community in d has other norms");
  }

  @Test
  void jadeMayComeFromALoaderOfItsOwnAndNormsAreOptional() throws Exception {
    Cli.Result watched =
        installed.watch(
            "",
            Installed.java(
                "-cp",
                CLASSES,
                Launcher.class.getName(),
                Installed.jade().get(0),
                Installed.jade().get(1)));

    assertThat(watched.status()).as(watched.err()).isZero();
    assertThat(watched.out()).contains("recorded 300 messages in 2 containers, under no norms");
  }

  @Test
  void aSignalEndsTheApplicationBehindAShellAndItsBacklogIsCounted() throws Exception {
    Path log = folder.resolve("log");
    List<String> shell =
        Stream.concat(Stream.of("sh", "-c", "\"$@\"; true", "sh"), errand("wait").stream())
            .toList();
    try (Scripts.Running watch =
        new Scripts.Running(
            installed
                .scripwatch("watch " + NORMS + " --", shell)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start(),
            log)) {
      watch.await("all bids have arrived");

      watch.process().destroy();

      assertThat(watch.process().waitFor()).isEqualTo(143);
      assertThat(watch.output())
          .as("with the seller's last word")
          .contains("no-dumping  101 violations")
          .doesNotContain("was killed");
    }
  }

  @Test
  void aJvmWithoutJadeIsLeftAloneAndIsNoSuccess() throws Exception {
    Cli.Result watched =
        installed.watch(
            NORMS,
            Installed.java(
                "-Xlog:class+load", "-cp", CLASSES, "com.sun.tools.javac.Main", "--version"));

    assertThat(watched.status()).isOne();
    assertThat(watched.err()).contains("no JADE container started");
    assertThat(
            watched
                .out()
                .lines()
                .filter(line -> line.contains("source: file:") && !line.contains("org.jacoco")))
        .singleElement()
        .asString()
        .contains("Premain");
    assertThat(folder.resolve("runs")).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "watch --norms bad.yaml -- touch ran|bad.yaml, line 2: where",
        "watch --on-violation ban -- touch ran|on-violation must be",
        "watch --dir n.yaml -- touch ran|a file is in the way; name another folder with --dir",
        "watch java Main|put -- before the command",
        "watch --norms n.yaml|give the command after --",
        "watch -- no-such-program|cannot run 'no-such-program' (No such file or directory)"
      })
  void badInputRunsNothing(String words, String message) throws Exception {
    Files.writeString(
        folder.resolve("bad.yaml"),
        "version: 2\nnorms: [{id: a, forbid: {message: {where: 'price <'}}}]");

    Cli.Result result = Cli.finish(installed.scripwatch(words, List.of()), "");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void theAgentAloneTakesAScenarioAndLetsNothingRunOnABadOne() throws Exception {
    String agent =
        "-javaagent:"
            + Cli.finish(installed.scripwatch("classpath --agent", List.of()), "").out().strip();
    Files.writeString(folder.resolve("good.yaml"), "norms: n.yaml\non-violation: flag\ndir: d\n");
    Files.writeString(folder.resolve("bad.yaml"), "norms: n.yaml\ndrain: soon\n");

    Cli.Result good = Cli.finish(installed.process(errand("0", agent + "=good.yaml")), "");
    Cli.Result bad = Cli.finish(installed.process(errand("0", agent + "=bad.yaml")), "");

    assertThat(good.status()).as(good.err()).isZero();
    assertThat(new Cli(folder).here("audit @d --json").json().get("posts").asInt()).isEqualTo(300);
    assertThat(bad.status()).isNotZero();
    assertThat(bad.err()).contains("bad.yaml, line 2: drain must be");
    assertThat(bad.out()).doesNotContain("bids");
  }

  @Test
  void theAgentWithoutItsJarsLetsNoContainerStart() throws Exception {
    Path alone =
        Files.copy(
            Installed.jar("scripwatch-javaagent"),
            Files.createDirectory(folder.resolve("alone")).resolve("agent.jar"));

    Cli.Result result =
        Cli.finish(installed.process(errand("0", "-javaagent:" + alone + "=s.yaml")), "");

    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains("no JADE container may start here");
    try (JarFile jar = new JarFile(alone.toFile())) {
      assertThat(
              jar.getInputStream(jar.getEntry("org/scripwatch/javaagent/internal/Premain.class"))
                  .readNBytes(8)[7])
          .as("the class file version of Java 8")
          .isEqualTo((byte) 52);
    }
  }

  @Test
  @Tag("long")
  void mavenRunsTheApplicationInItsOwnJvmAndItsTestInAnother() throws Exception {
    folder = Files.createDirectory(folder.resolveSibling("a project"));
    Path sources = Files.createDirectories(folder.resolve("src/main/java"));
    Files.copy(
        Ran.ROOT.resolve("launch/src/test/java/org/scripwatch/launch/app/Errand.java"),
        sources.resolve("Errand.java"));
    Files.writeString(
        Files.createDirectories(folder.resolve("src/test/java")).resolve("ErrandTest.java"),
        "class ErrandTest { @org.junit.jupiter.api.Test void runs() throws Exception { %s.main(new String[] {\"kill\"}); } }"
            .formatted(Errand.class.getName()));
    // Ours as its parent, so that it needs no plugin that the build has not fetched.
    Files.writeString(
        folder.resolve("pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion><artifactId>errand</artifactId>
          <parent><groupId>org.scripwatch</groupId><artifactId>scripwatch</artifactId><version>%s</version><relativePath>%s</relativePath></parent>
          <dependencies>
            <dependency><groupId>net.sf.ingenias</groupId><artifactId>jade</artifactId></dependency>
            <dependency><groupId>commons-codec</groupId><artifactId>commons-codec</artifactId></dependency>
          </dependencies>
        </project>"""
            .formatted(
                System.getProperty("scripwatch.version"),
                folder.toRealPath().relativize(Ran.ROOT.toRealPath().resolve("pom.xml"))));

    Cli.Result watched =
        new Installed(folder)
            .watch(
                "--json",
                List.of(
                    "mvn",
                    "-B",
                    "-q",
                    "-Dquick",
                    "test",
                    "org.codehaus.mojo:exec-maven-plugin:3.6.4:java",
                    "-Dexec.mainClass=" + Errand.class.getName(),
                    "-Dexec.args=0"));

    assertThat(watched.status()).as(watched.err()).isZero();
    assertThat(watched.json().get("containers").asInt()).isEqualTo(4);
    assertThat(watched.json().get("messages").asInt()).isEqualTo(600);
  }

  private static List<String> errand(String ending, String... options) {
    List<String> command = new ArrayList<>(Installed.java(options));
    command.addAll(
        List.of(
            "-cp",
            "old:" + CLASSES + ":" + String.join(":", Installed.jade()),
            Errand.class.getName(),
            ending));
    return command;
  }
}
