package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the build gives out. The archive lies under a name with a space, behind a symbolic link. */
class ArchiveIT {
  private static final String VERSION = System.getProperty("scripwatch.version");

  @TempDir static Path folder;
  private static Path home;
  private static Path work;

  @BeforeAll
  static void unpack() throws Exception {
    Path programs = Files.createDirectory(folder.resolve("my programs"));
    work = Files.createDirectory(folder.resolve("work"));
    home = programs.toRealPath().resolve("scripwatch-" + VERSION);
    Path archive = Ran.ROOT.resolve("launch/target/scripwatch-" + VERSION + ".tar.gz");
    call("tar", "-xzf", archive.toString(), "-C", programs.toString());
    Files.createSymbolicLink(
        folder.resolve("link"), folder.toRealPath().relativize(home.resolve("bin/scripwatch")));
  }

  @Test
  void runsAndAuditsThroughTheLinkWithoutAWarningFromTheJvm() throws Exception {
    String posts = "--posts=" + home.resolve("examples/comments/posts.csv");
    String norms = "--norms=" + home.resolve("examples/comments/norms.yaml");
    Cli.Result run =
        call("../link", "run", posts, norms, "--author-column=author", "--out=my run", "--json");
    assertThat(run.json().at("/posts/published").asInt()).isPositive();
    assertThat(run.json().at("/posts/discarded").asInt()).isPositive();
    assertThat(run.err()).doesNotContain("WARNING");

    Cli.Result audit = call("../link", "audit", "my run", "--json");
    assertThat(audit.json().get("valid").asBoolean()).isTrue();
    assertThat(audit.json().get("balances")).isEqualTo(run.json().get("balances"));
    assertThat(audit.err()).isEmpty();
  }

  @Test
  void theExamplesGetAClassPathThatLiesInTheArchive() throws Exception {
    Path script = home.resolve("examples/platform/../../scripwatch");
    assertThat(call(script.toString(), "classpath").out().strip().split(":"))
        .extracting(jar -> Path.of(jar))
        .isSubsetOf(list("lib"))
        .map(jar -> jar.getFileName().toString())
        .contains("jade-4.3.jar", "scripwatch-agents-" + VERSION + ".jar")
        .noneMatch(jar -> jar.matches("(slf4j-nop|aalto|byte-buddy).*"));
    assertThat(script.resolveSibling("examples/platform/town.sh")).isExecutable();
    assertThat(script.resolveSibling("examples/platform/boot")).isExecutable();
  }

  @Test
  void watchGovernsTheShopThroughTheLink() throws Exception {
    String jade = home.resolve("lib/jade-4.3.jar").toString();
    String bin = System.getProperty("java.home") + "/bin/";
    call(
        bin + "javac",
        "-nowarn",
        "-cp",
        jade,
        "-sourcepath",
        home + "/examples/shop",
        "-d",
        "shop",
        home + "/examples/shop/Main.java");

    Cli.Result watched =
        call(
            "../link",
            "watch",
            "--norms",
            home + "/examples/shop/norms.yaml",
            "--on-violation",
            "discard",
            "--",
            bin + "java",
            "-cp",
            "shop:" + jade,
            "Main");

    assertThat(watched.out()).contains("got tea from grocer", "no-dumping   1 violation");
  }

  @Test
  void aJadeOfTheUsersOwnTakesThePlaceOfTheShippedOne() throws Exception {
    Path shipped = home.resolve("lib/jade-4.3.jar");
    Path own = Files.copy(shipped, work.resolve("my jade.jar"));

    assertThat(
            call("env", "SCRIPWATCH_JADE=" + own, "../link", "classpath").out().strip().split(":"))
        .extracting(jar -> Path.of(jar))
        .startsWith(own)
        .doesNotContain(shipped)
        .hasSameSizeAs(call("../link", "classpath").out().split(":"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing.jar", ".", "../link"})
  void whatIsNoJadeJarIsRefused(String jar) throws Exception {
    assertThat(call("sh", "-c", "! SCRIPWATCH_JADE=$0 ../link classpath", jar).err())
        .startsWith("scripwatch: SCRIPWATCH_JADE is " + jar + ", which is no JADE jar");
  }

  @Test
  void onlyShortCommandsGoWithoutTheOptimisingCompiler() throws Exception {
    Path java = Files.createDirectories(folder.resolve("echo/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$2\"\n").toFile().setExecutable(true);
    Files.write(work.resolve("small"), new byte[10]);
    Files.write(work.resolve("large"), new byte[2_000_000]);
    String calls =
        """
        export JAVA_HOME=../echo JAVA_OPTS=-Dmine
        for call in --help 'run -h' 'check --posts small' 'check --posts=small' \\
          'check --messages small' 'check --messages=small' 'check --messages large' \\
          'check --posts large' 'check --posts -' 'run --posts small'; do ../link $call; done
        """;
    String quick = "-XX:TieredStopAtLevel=1";
    assertThat(call("sh", "-c", calls).out().lines())
        .containsExactly(
            quick,
            quick,
            quick,
            quick,
            quick,
            quick,
            "@" + home.toRealPath().resolve("conf/logs.options"),
            "-Dmine",
            "-Dmine",
            "@" + home.toRealPath().resolve("conf/agents.options"));
  }

  @Test
  void theNoticeNamesExactlyTheShippedJarsAndTheirLicencesAreThere() throws IOException {
    List<String> rows =
        Files.readAllLines(home.resolve("THIRD-PARTY.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .toList();
    assertThat(list("lib"))
        .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
        .filteredOn(name -> !name.startsWith("scripwatch-"))
        .containsExactlyInAnyOrderElementsOf(
            rows.stream().flatMap(row -> find("`([^`]+)`", row)).toList());
    for (String row : rows) {
      assertThat(find("\\((licences/[^)]+)\\)", row))
          .as(row)
          .isNotEmpty()
          .allSatisfy(text -> assertThat(home.resolve(text)).isNotEmptyFile());
    }
    assertThat(home.resolve("LICENSE")).hasSameBinaryContentAs(Ran.ROOT.resolve("LICENSE"));
  }

  @Test
  void bashCompletesACommandsFlag() throws Exception {
    String typing =
        """
        . "$0"
        COMP_LINE='scripwatch check --fail' COMP_WORDS=(scripwatch check --fail) COMP_CWORD=2
        _complete_scripwatch
        echo "${COMPREPLY[@]}"
        """;
    assertThat(call("bash", "-c", typing, home + "/completion/scripwatch.bash").out())
        .isEqualTo("--fail-on-violation\n");
  }

  @Test
  void theWindowsScriptHasWindowsLineEnds() {
    assertThat(home.resolve("bin/scripwatch.cmd"))
        .content()
        .contains("\r\n")
        .doesNotContainPattern("[^\r]\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"norms", "engine", "ontology", "agents"})
  void aLibraryHasAModuleNameSourcesAndJavadocOfItsApiAlone(String module) throws IOException {
    String stem = Ran.ROOT + "/%s/target/scripwatch-%s-%s".formatted(module, module, VERSION);
    try (JarFile jar = new JarFile(stem + ".jar");
        JarFile sources = new JarFile(stem + "-sources.jar");
        JarFile javadoc = new JarFile(stem + "-javadoc.jar")) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
          .isEqualTo("org.scripwatch." + module);
      assertThat(sources.getEntry("org/scripwatch/" + module + "/package-info.java")).isNotNull();
      assertThat(javadoc.stream().map(ZipEntry::getName))
          .contains("org/scripwatch/" + module + "/package-summary.html")
          .noneMatch(name -> name.contains("/internal/"));
    }
  }

  private static Stream<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }

  private static List<Path> list(String name) throws IOException {
    try (Stream<Path> files = Files.list(home.resolve(name))) {
      return files.toList();
    }
  }

  private static Cli.Result call(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*|SCRIPWATCH_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    Cli.Result result = Cli.finish(builder, "");
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }
}
