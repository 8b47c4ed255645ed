package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.page.Chromium;

class RunOnRealPostsIT {

  @TempDir Path folder;

  static Stream<Path> comments() throws Exception {

    try (Stream<Path> files = Files.list(PublicData.folder("youtube-spam"))) {
      return files.filter(file -> file.toString().endsWith(".csv")).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("comments")
  void discardsExactlyWhatTheCheckerFlagsInYouTubeComments(Path file) throws Exception {
    assertThat(runAndCheck(file, "--author-column AUTHOR --label-column CLASS").outcomes())
        .hasSizeGreaterThan(300);
  }

  @Test
  void discardsExactlyWhatTheCheckerFlagsInTheExample() throws Exception {
    Path file = Ran.ROOT.resolve("examples/comments/posts.csv");
    assertThat(runAndCheck(file, "--author-column author --label-column label").outcomes())
        .hasSize(40);
  }

  /** Runs the file, and holds every outcome to what {@code check} says of the same row. */
  private Ran runAndCheck(Path file, String columns) throws Exception {
    String[] input = {"--posts", file.toString(), "--norms", Ran.NORMS};
    Ran ran = Ran.in(folder, columns, input);
    List<JsonNode> checked = new Cli(folder).here("check", input).jsonLines();

    assertThat(ran.outcomes()).hasSameSizeAs(checked);
    assertThat(ran.count("/posts/published")).isPositive();
    assertThat(ran.count("/posts/discarded")).isPositive();
    for (int row = 0; row < checked.size(); row++) {
      JsonNode outcome = ran.outcomes().get(row);
      for (String key : List.of("row", "id", "text", "violation")) {
        assertThat(outcome.get(key)).isEqualTo(checked.get(row).get(key));
      }
      assertThat(outcome.get("outcome").asText())
          .isEqualTo(outcome.get("violation").isNull() ? "published" : "discarded");
      assertThat(outcome.get("monitor").textValue())
          .isNotNull()
          .isNotEqualTo(outcome.get("author").textValue());
    }
    assertThat(ran.count("/supply/end")).isPositive().isEqualTo(ran.count("/supply/start"));
    ran.audit();
    return ran;
  }

  @Test
  void aBareRunPlaysTheExampleQuietlyInANewFolder() throws Exception {
    Cli.Result result = new Cli(folder).run("run");
    assertThat(result.status()).isZero();
    assertThat(result.err()).doesNotContain("JADE", "INFO", "Exception");
    assertThat(result.out()).contains("decided 40 posts", "precision", "report.html");
    try (Stream<Path> all = Files.walk(folder)) {
      assertThat(all.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .contains("ledger.db", "outcomes.jsonl", "summary.json", "report.html")
          .noneMatch(name -> name.endsWith(".txt") || name.endsWith("-wal"));
    }
  }

  @Test
  void oneAuthorAmongSilentMembersGetsEveryPostDecided() throws Exception {
    Files.writeString(folder.resolve("p.csv"), "author,text\n" + "member-2,hello\n".repeat(200));
    Ran ran =
        Ran.in(folder, "--posts @p.csv --author-column author --agents 10 --norms", Ran.NORMS);
    assertThat(ran.count("/posts/published")).isEqualTo(200);
    assertThat(ran.count("/events/idleFees")).isPositive();
    assertThat(ran.summary().get("balances")).hasSize(10);
    assertThat(ran.count("/supply/end")).isEqualTo(20);
  }

  @Test
  void anyTextReachesTheOutcomesUnchangedAndNeedsNoAuthor() throws Exception {
    List<String> texts =
        List.of(
            "ends in \\", "+5", ".5", "", "\"(a :b)\"", "日本語 😀", "a\r\nb\0", "x".repeat(1 << 20));
    Files.write(
        folder.resolve("p.jsonl"), texts.stream().map(t -> Json.line(Map.of("text", t))).toList());
    // In a JVM of its own, for the sake of its ASCII locale.
    Cli.Result result =
        new Cli(folder)
            .run(
                "run",
                "--json",
                "--out=out",
                "--posts=p.jsonl",
                "--agents=3",
                "--norms",
                Ran.NORMS);
    Ran ran = Ran.of(folder.resolve("out"), result);
    assertThat(ran.column("text")).map(JsonNode::asText).isEqualTo(texts);
    assertThat(ran.count("/posts/published")).isEqualTo(texts.size());
    ran.audit();
  }

  @Test
  void theReportHighlightsTheEvidenceAndRunsNoPost() throws Exception {
    String post = "<img src=x onerror=alert(1)> please subscribe";
    Files.writeString(folder.resolve("p.txt"), "nice song\n" + post + "\n");
    Ran ran = Ran.in(folder, "--posts @p.txt --agents 3 --norms", Ran.NORMS);
    try (var visit =
        Chromium.open(ran.out().resolve("report.html").toUri(), 1200, ColorScheme.LIGHT)) {
      assertThat(visit.page().locator("#violations .text").innerText()).isEqualTo(post);
      assertThat(visit.page().locator("#violations mark").innerText())
          .isEqualTo(ran.outcomes().get(1).at("/violation/excerpt").asText());
      assertThat(visit.requests()).hasSize(1);
      assertThat(visit.problems()).isEmpty();
    }
  }
}
