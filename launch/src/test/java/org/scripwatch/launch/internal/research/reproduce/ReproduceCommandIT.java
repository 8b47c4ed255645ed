package org.scripwatch.launch.internal.research.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.internal.output.page.Chromium;

/** The whole command, at a small fraction of the paper's sizes. */
class ReproduceCommandIT {

  @TempDir static Path folder;

  private static final Effort SMALL = new Effort(2, 10_000, 10);
  private static Path out;
  private static JsonNode printed;

  @BeforeAll
  static void reproduceOnce() {
    out = folder.resolve("new/out");
    Cli.Result result =
        reproduce("--out", out.toString(), "--json", "--seed", "7", "--threads", "3");
    assertThat(result.status()).as(result.err()).isZero();
    printed = result.json();
  }

  private static Cli.Result reproduce(String... flags) {
    return Cli.here(
        List.of(new ReproduceCommand(SMALL)),
        Stream.concat(Stream.of("reproduce"), Stream.of(flags)).toArray(String[]::new));
  }

  @Test
  void writesEveryFigureWithItsData() throws IOException {
    assertThat(out.toFile().list()).containsExactlyInAnyOrderElementsOf(Reproduction.FILES);
    for (int figure = 1; figure <= 7; figure++) {
      assertThat(ImageIO.read(out.resolve("figure-" + figure + ".png").toFile()).getWidth())
          .isEqualTo(1280);
    }
    List<String> rows = Files.readAllLines(out.resolve("figure-4.csv"));
    assertThat(rows).hasSize(11).first().asString().startsWith("tokens,single_maximum_entropy,");
    assertThat(rows.get(1)).startsWith("0,0.314");
    assertThat(new Cli.Result(0, Files.readString(out.resolve("claims.json")), "").json())
        .isEqualTo(printed);
  }

  @Test
  void resultsDependOnTheSeedAndNotOnTheThreads() {
    var steps = new AtomicInteger();
    Measurements found = Measurements.measure(new SeededRuns(7, 1, steps::incrementAndGet), SMALL);
    assertThat(new Cli.Result(0, Reproduction.of(7, SMALL, found).json(), "").json())
        .isEqualTo(printed);
    assertThat(steps).hasValue(Measurements.runs(SMALL));
    assertThat(new SeededRuns(7, 1, () -> {}).repeat(4, seed -> seed))
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(new SeededRuns(8, 1, () -> {}).repeat(4, seed -> seed));
  }

  @Test
  void leavesAnotherFileOfTheSameNameAlone(@TempDir Path mine) throws Exception {
    Path file = Files.writeString(mine.resolve("figure-3.csv"), "mine");
    Cli.Result result = new Cli(mine).here("reproduce --out @");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("figure-3.csv", "name another folder");
    assertThat(file).hasContent("mine");
    assertThat(mine.toFile().list()).containsExactly("figure-3.csv");
  }

  @ParameterizedTest
  @CsvSource({"--threads, 0", "--threads, many", "--seed, x"})
  void refusesABadFlagBeforeMakingTheFolder(String flag, String value) {
    Path unmade = folder.resolve("unmade");
    Cli.Result result = reproduce("--out", unmade.toString(), flag, value);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(flag, value);
    assertThat(unmade).doesNotExist();
  }

  @Test
  void refusesAFileForAFolder() {
    Cli.Result result = reproduce("--out", out.resolve("claims.json").toString());
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("a file is in the way");
  }

  @ParameterizedTest
  @CsvSource({"1200, LIGHT", "360, DARK"})
  void thePageShowsEveryClaimAndFetchesNothing(int width, ColorScheme scheme) {
    try (var visit = Chromium.open(out.resolve(Reproduction.PAGE).toUri(), width, scheme)) {
      var page = visit.page();
      visit.screenshot("reproduction-" + width);
      assertThat(page.locator(".claim").count())
          .isPositive()
          .isEqualTo(printed.get("claims").size());
      for (JsonNode claim : printed.get("claims")) {
        var shown = page.locator("#claim-" + claim.get("id").asText());
        assertThat(shown.getAttribute("class")).isEqualTo("claim " + claim.get("verdict").asText());
        for (String part : List.of("paper", "ours", "rule", "reading")) {
          assertThat(shown.textContent()).contains(claim.get(part).asText());
        }
      }
      assertThat(page.locator("#figures img").count()).isEqualTo(7);
      assertThat(page.evaluate("[...document.images].every(it => it.naturalWidth > 0)"))
          .isEqualTo(true);
      assertThat(visit.overflows()).isFalse();
      assertThat(visit.requests()).hasSize(1);
      assertThat(visit.problems()).isEmpty();
    }
  }
}
