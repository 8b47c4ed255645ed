package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.internal.research.compare.CompareCommand;

/** Every command that can meet {@code checks-per-fee} honours it, or says why not. */
class ChecksPerFeeTest {
  @TempDir Path folder;

  @BeforeEach
  void writeScenario() throws IOException {
    Files.writeString(folder.resolve("s.yaml"), "checks-per-fee: 14\n");
  }

  private Cli.Result succeed(String line, String... more) {
    Cli.Result result = new Cli(folder).here(line, more);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "--payout split, Members will want",
    "--payout single, Members will not always want",
    "--monitor-cost 50, Members will not want"
  })
  void analyseSaysWhetherMembersWillWantToMonitor(String flags, String answer) {
    assertThat(succeed("analyse --checks-per-fee 14 " + flags).out())
        .contains(answer + " to monitor conversations of 14 checks for one fee.");
  }

  @Test
  void analyseSaysItOfTypesToo() {
    String line = "analyse @s.yaml --payout split --types";

    // Members bear 0.73 for such traffic, and 0.33 for single posts.
    assertThat(succeed(line, "[{name: all, monitor-cost: 0.6}]").out())
        .contains("Every type will want");
    assertThat(succeed(line, "[{name: busy, share: 0.1, monitor-cost: 50}, {name: rest}]").out())
        .contains("Not every type will always want");
    assertThat(succeed(line, "[{name: all, monitor-cost: 50}]").out())
        .contains("No type will want");
  }

  @Test
  void theRecommendationHoldsForTheSameTraffic() {
    JsonNode best = succeed("analyse @s.yaml --optimise --json").json().at("/optimum/recommended");

    JsonNode again =
        succeed(
                "analyse @s.yaml --json --tokens-per-agent %s --threshold %s"
                    .formatted(best.get("tokensPerAgent"), best.get("threshold")))
            .json();

    assertThat(again.get("equilibrium").asBoolean()).isTrue();
    assertThat(again.get("welfarePerRound")).isEqualTo(best.get("welfarePerRound"));
  }

  @Test
  void simulateCountsEveryPostOfAConversation() {
    JsonNode json = succeed("simulate @s.yaml --rounds 20000 --warm-up 0 --seed 1 --json").json();

    long posts = 14 * (20_000 - json.at("/totals/unfunded").asLong());
    assertThat(json.at("/totals/checks").asLong()).isEqualTo(posts);
    assertThat(json.get("checkedShare").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(json.get("badShare").asDouble())
        .isCloseTo(0.2, within(5 * 0.4 / Math.sqrt((double) posts)));
    assertThat(json.at("/settings/checks-per-fee").asText()).isEqualTo("14");
  }

  /** Stored sweeps hold a digest of these settings. */
  @ParameterizedTest
  @ValueSource(strings = {"analyse", "simulate --rounds 10"})
  void theDefaultIsNotListedAmongTheSettings(String command) {
    JsonNode settings = succeed(command + " --checks-per-fee 1 --json").json().get("settings");

    assertThat(settings.fieldNames())
        .toIterable()
        .contains("threshold")
        .doesNotContain("checks-per-fee");
  }

  @Test
  void aSweepVariesIt() throws IOException {
    Files.writeString(
        folder.resolve("e.yaml"),
        "{posting: honest, rounds: 1, seed: 1, monitor-cost: 0.5, vary: {checks-per-fee: [1, 14]}}");

    succeed("sweep @e.yaml --out @out");

    try (CSVParser runs =
        CSVParser.parse(
            Files.readString(folder.resolve("out/runs.csv")),
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      assertThat(runs.getRecords())
          .extracting(run -> Double.valueOf(run.get("welfarePerRound")))
          .containsExactly(0.5, 7.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "simulate @s.yaml --setting strategic, always made",
    "analyse @s.yaml --setting strategic, always made",
    "simulate @s.yaml --lockstep, single posts",
    "simulate @s.yaml --when-no-volunteer hold, single posts",
    "sweep @s.yaml --mechanism fines --out @out, the rivals play single posts",
    "run @s.yaml --rounds 10 --out @out, is for simulate",
    "run @s.yaml --out @out, is for simulate",
    "serve @s.yaml --dir @out, is for simulate"
  })
  void whatCannotPlayItSaysWhy(String line, String reason) {
    Cli.Result result = new Cli(folder).here(line);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("s.yaml, line 1", "checks-per-fee", reason);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void compareRefusesIt() {
    Cli.Result result =
        Cli.here(List.of(new CompareCommand()), "compare", folder.resolve("s.yaml").toString());

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("s.yaml, line 1", "the rivals play single posts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0; 1 to 1,000",
        "2.5; whole number",
        "1001; 1 to 1,000",
        "2 --agents 1000001; at most 1,000,000"
      })
  void valuesOutOfRangeAreRefused(String value, String reason) {
    assertThat(new Cli(folder).here("simulate --checks-per-fee " + value).err()).contains(reason);
  }
}
