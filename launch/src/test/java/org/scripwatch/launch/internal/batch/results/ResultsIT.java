package org.scripwatch.launch.internal.batch.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.internal.batch.input.posts.Example;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.internal.settings.Settings;

class ResultsIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  @TempDir Path folder;

  @Test
  void theSummaryAddsUp() throws IOException {
    Summary summary = Runs.write(folder, Runs.labelled(), Runs.runFacts());
    JsonNode json = JSON.readTree(folder.resolve("summary.json").toFile());
    assertThat(json).isEqualTo(JSON.readTree(summary.json()));
    assertThat(json.get("version").asInt()).isEqualTo(1);
    assertThat(json.get("posts"))
        .hasToString(
            "{\"total\":8,\"published\":2,\"publishedUnchecked\":1,\"discarded\":3,\"unfunded\":1,\"expired\":1}");
    assertThat(json.get("violations")).hasToString("{\"spam\":2,\"links\":1,\"rude\":0}");
    assertThat(json.get("supply")).hasToString("{\"start\":8,\"end\":8}");
    assertThat(json.get("distribution")).hasToString("[0.25,0.5,0.0,0.0,0.0,0.0,0.25,0.0,0.0,0.0]");
    assertThat(json.get("events")).hasToString("{\"idleFees\":3}");
    assertThat(json.get("postsPerSecond").asDouble()).isEqualTo(3.5);
    assertThat(json.at("/accuracy/overall/precision").asDouble()).isEqualTo(2.0 / 3);
    assertThat(json.at("/accuracy/overall/recall").asDouble()).isEqualTo(0.5);
    assertThat(json.at("/accuracy/byNorm/spam"))
        .hasToString(
            "{\"caught\":1,\"falseAlarms\":1,\"missed\":3,\"precision\":0.5,\"recall\":0.25}");
    assertThat(summary.text(folder))
        .contains("precision 66.7%, recall 50%")
        .endsWith(folder.resolve("report.html").toString());
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "outcomes.jsonl", "summary.json", "report.html", "mistakes.csv", "tokens.svg");
  }

  @Test
  void outcomesKeepAnyTextAndSurviveAnUnfinishedRun() throws IOException {
    String text = "\"q\"\r\n\0 é 😀 " + (char) 0xD800 + " " + (char) 0xDC00 + (char) 0x2028;
    try (Results results = Results.create(folder, Optional.empty(), Rules.of(Example.norms()))) {
      results.add(Runs.published(1, text, true));
      results.add(Runs.labelled().get(3));
      results.add(Runs.labelled().get(5));
    }
    List<String> lines = Files.readAllLines(folder.resolve("outcomes.jsonl"));
    assertThat(JSON.readTree(lines.get(0)).get("text").asText()).isEqualTo(text);
    assertThat(lines.get(1))
        .endsWith(
            "\"violation\":{\"norm\":\"links\",\"start\":4,\"end\":15,\"excerpt\":\"example.org\"}}");
    assertThat(lines.get(2))
        .isEqualTo(
            "{\"row\":6,\"id\":null,\"author\":\"c\",\"text\":\"buy now\",\"outcome\":\"published-unchecked\",\"monitor\":null,\"violation\":null}");
    assertThat(folder.resolve("summary.json")).doesNotExist();
  }

  @Test
  void undefinedRatiosStayUndefined() throws IOException {
    Summary summary =
        Runs.write(folder, List.of(Runs.published(1, "fine", false)), Runs.runFacts());
    assertThat(JSON.readTree(summary.json()).at("/accuracy/overall").toString())
        .endsWith("\"precision\":null,\"recall\":null}");
    assertThat(summary.text(folder)).contains("precision undefined");
    assertThat(Runs.write(folder, List.of(), Runs.runFacts()).json())
        .doesNotContain("NaN", "accuracy");
  }

  @Test
  void thePageStaysSmallAndSaysWhatItLeavesOut() throws IOException {
    String filler = "word ".repeat(60);
    List<DecidedPost> posts =
        IntStream.rangeClosed(1, 10_000)
            .mapToObj(row -> Runs.discarded(row, filler + "ad" + filler, "spam", "ad", false))
            .toList();
    Runs.write(folder, posts, Runs.runFacts(new BigFraction(997, 10_000)));
    assertThat(Files.readString(folder.resolve("report.html")))
        .hasSizeLessThan(600_000)
        .contains("The first 500 of 10,000.", "The first 5 of 10,000.");
  }

  @Test
  void warnsOnlyOfARateThatIsFarOffBeyondChance() {
    var fifth = new BigFraction(1, 5);
    Settings real = Runs.settings(fifth, BigFraction.ONE, true);
    assertThat(BadRateAdvice.given(real, 170, 350))
        .get()
        .asString()
        .contains("170 of 350", "--bad-rate 1/2,");
    assertThat(BadRateAdvice.given(real, 50, 1000)).get().asString().contains("--bad-rate 1/20,");
    assertThat(BadRateAdvice.given(real, 0, 200)).get().asString().contains("--bad-rate 1/200,");
    assertThat(BadRateAdvice.given(real, 200, 200)).get().asString().contains("--bad-rate 9/10,");
    assertThat(BadRateAdvice.given(real, 5, 10)).as("could be chance").isEmpty();
    assertThat(BadRateAdvice.given(real, 220_000, 1_000_000)).as("certain but near").isEmpty();
    assertThat(BadRateAdvice.given(Runs.settings(fifth, BigFraction.ONE_HALF, true), 100, 1000))
        .as("half are overlooked")
        .isEmpty();
    assertThat(BadRateAdvice.given(Runs.settings(fifth, BigFraction.ONE, false), 170, 350))
        .as("generated posts")
        .isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aServerWithNoFontsOrTerminalGetsItsReportInSilence() throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    var java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Runs.class.getName(),
            folder.toString());
    java.command().addAll(1, Cli.JVM_OPTIONS);
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    java.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = java.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(printed.lines()).allMatch(line -> line.matches("Deciding[ -~]*"));
    assertThat(printed).doesNotContain("\r");
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("image/svg+xml", "Tokens held");
  }
}
