package org.scripwatch.launch.internal.research.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.internal.cli.CommandRunner;

class CompareCommandTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("scripwatch.root"), "examples", "mechanism");

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir Path folder;

  private int compare(String flags, String... more) {
    out.reset();
    String[] words = ("compare --json --agents 100 --rounds 2000 --seed 1 " + flags).split(" ", -1);
    return new CommandRunner(List.of(new CompareCommand()), out, new PrintStream(err, true, UTF_8))
        .run(Stream.concat(Stream.of(words), Stream.of(more)).toArray(String[]::new));
  }

  private JsonNode results() throws IOException {
    return new ObjectMapper().readTree(out.toByteArray()).get("results");
  }

  @Test
  void writesEveryMechanismUnderEveryConditionAndOverwritesNothing() throws IOException {
    assertThat(compare("--out", folder.toString())).as(err.toString(UTF_8)).isZero();
    JsonNode results = results();
    List<String> csv = Files.readAllLines(folder.resolve("comparison.csv"));
    assertThat(results).hasSize(126);
    assertThat(csv).hasSize(127).allMatch(line -> line.split(",", -1).length == 21);
    for (int row = 0; row < results.size(); row++) {
      JsonNode result = results.get(row);
      for (String key : List.of("publishedBadShare", "organisationCost", "welfarePerRound")) {
        JsonNode figure = result.get(key);
        assertThat(figure.get("mean").asDouble())
            .isBetween(figure.get("low").asDouble(), figure.get("high").asDouble());
        assertThat(csv.get(row + 1)).contains("," + figure.get("mean").asDouble() + ",");
      }
    }
    assertThat(Files.readAllLines(folder.resolve("comparison.tex")))
        .filteredOn(line -> line.contains("\\pm"))
        .hasSize(126)
        .allMatch(
            line ->
                line.matches(
                    "[a-z-]* & [a-z-]+( & \\$[-.0-9]+ \\\\pm [.0-9]+\\$){4} & [-a-z=.0-9 ]* \\\\\\\\"));
    assertThat(Files.readString(folder.resolve("welfare-per-round.svg")).lines())
        .filteredOn(line -> line.startsWith("<circle") || line.contains("←"))
        .hasSize(126);
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsPattern("<td class=\"loses\">central, [a-z, ]+</td>")
        .containsPattern("<td class=\"wins\">central, enforcers, fines");

    assertThat(compare("--out", folder.toString())).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lazy", "open+churn --exploitability --repetitions 2", "adaptive --discount 0.9"})
  void threadsChangeNothing(String condition) throws IOException {
    compare("--threads 1 --condition " + condition);
    JsonNode alone = results();
    compare("--threads 3 --condition " + condition);
    assertThat(results()).hasSize(18).isEqualTo(alone);
  }

  @Test
  void exploitabilityIsInEveryTable() throws IOException {
    compare("--mechanism fines --condition closed --exploitability --out", folder.toString());
    assertThat(results().at("/0/exploitability/low").asDouble()).isPositive();
    assertThat(results().at("/0/exploitedBy").toString()).contains("flees every sanction");
    assertThat(Files.readString(folder.resolve("comparison.csv")))
        .contains("exploitabilityHigh", "flees every sanction");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("id=\"exploitability\"", "flees every sanction");
  }

  /**
   * A fine of 10 is paid only if a name costs more, and dues of 0.75 on a fifth of the posts cover
   * no check of 0.4.
   */
  @Test
  @Tag("long")
  void theMapNamesTheWinnersOfEachCell() throws IOException {
    assertThat(compare("--map --out", folder.toString())).isZero();
    JsonNode cells = new ObjectMapper().readTree(out.toByteArray()).get("map");
    assertThat(cells).hasSize(20);
    assertThat(cells.at("/4/best").toString()).contains("dues", "fee").doesNotContain("fines");
    assertThat(cells.at("/7/best").toString()).contains("fines");
    assertThat(cells.at("/16/best").toString()).contains("fee").doesNotContain("dues");
    assertThat(Files.readAllLines(folder.resolve("map.csv"))).hasSize(21);
    assertThat(Files.readString(folder.resolve("report.html"))).contains("A name costs 100");
  }

  @Test
  void tuningFindsTheCheapestDeterrentButLeavesAGivenParameter() throws IOException {
    // A bad post stops paying at a share of (κ − 1)/(κ + F) = 1/12.
    String fines = "--setting strategic --mechanism fines --condition closed";
    compare(fines);
    assertThat(results().at("/0/parameters/check-share").asDouble()).isEqualTo(0.1);
    compare(fines + " --check-share 0.01");
    assertThat(results().at("/0/parameters/check-share").asDouble()).isEqualTo(0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "--mechanism fnes, SCRIPWATCH_CLASSPATH",
    "--condition shut, whitewashing",
    "--check-share 2, from 0 to 1",
    "--condition open+, several joined by +",
    "--name-cost -1, from 0",
    "--map --monitor-cost 0.1, leave it out",
    "--map --exploitability, one at a time",
    "--repetitions 1, from 2",
    "--when-no-volunteer hold, must be publish"
  })
  void refusesBadSettings(String flags, String advice) {
    assertThat(compare(flags)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains(advice).doesNotContain("\tat ");
  }

  @Test
  void latexKeepsHyphensApart() {
    assertThat(ComparisonTables.escape("a---b-c")).isEqualTo("a-{}-{}-b-c");
  }

  @Test
  void theExampleCompilesAndJoinsTheComparison() throws IOException {
    String source = EXAMPLE.resolve("Probation.java").toString();
    String classpath = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-cp", classpath, "-d", folder.toString(), source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();

    assertThat(compareWith("--condition closed --exploitability --repetitions 4", folder, EXAMPLE))
        .isZero();
    JsonNode probation = results().get(18);
    assertThat(probation.has("exploitability")).isTrue();
    assertThat(probation.get("mechanism").asText()).isEqualTo("probation");
    assertThat(probation.at("/publishedBadShare/high").asDouble())
        .isLessThan(results().at("/0/publishedBadShare/low").asDouble());

    assertThat(compareWith("--condition closed", EXAMPLE)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("Probation", "SCRIPWATCH_CLASSPATH");
  }

  private int compareWith(String flags, Path... classpath) throws IOException {
    URL[] entries = new URL[classpath.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = classpath[i].toUri().toURL();
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(entries, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      return compare(flags);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
