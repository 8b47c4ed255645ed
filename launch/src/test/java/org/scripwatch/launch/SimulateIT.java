package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.internal.output.page.Chromium;

class SimulateIT {

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--rounds 200 --payout single --tokens-per-agent 4.9",
        "--rounds 200 --payout split --bad-rate 0.3 --detection-rate 0.8 --spot-check-rate 0.3",
        "--rounds 200 --setting strategic --payout single --tokens-per-agent 1.3",
        "--rounds 1200 --setting strategic --payout split --posting best-response"
      })
  void agentsOnJadeAndTheEngineEndWithTheSameBalances(String settings) throws Exception {
    String flags = "--agents 12 --lockstep --seed 3 " + settings;
    JsonNode simulated = simulate(flags + " --json").json();
    Ran ran = Ran.in(folder, flags);
    assertThat(simulated.get("balances")).hasSize(12).isEqualTo(ran.summary().get("balances"));
    assertThat(simulated.at("/totals/caught").asLong())
        .isPositive()
        .isEqualTo(ran.count("/posts/discarded"));
  }

  @Test
  void outGetsASeriesAndAPageAndIsNeverOverwritten() throws Exception {
    String flags = "--rounds 300000 --join-rate 0.02 --leave-rate 0.01 --seed 1 --out @out --json";
    JsonNode summary = simulate(flags).json();
    assertThat(summary.at("/totals/rescales").asLong()).isPositive();
    List<String> series = Files.readAllLines(folder.resolve("out/series.csv"));
    assertThat(series).hasSize(201);
    assertThat(series.get(200)).startsWith("300000," + summary.get("members") + ",");

    try (var visit =
        Chromium.open(folder.resolve("out/report.html").toUri(), 400, ColorScheme.DARK)) {
      assertThat(visit.page().locator("img.chart").count()).isEqualTo(4);
      assertThat(visit.overflows()).isFalse();
      assertThat(visit.problems()).isEmpty();
    }
    assertThat(simulate(flags).status()).isEqualTo(2);
  }

  @Test
  void whatCannotBeEstimatedIsNull() throws Exception {
    JsonNode summary = simulate("--rounds 1 --json").json();
    assertThat(summary.at("/intervals/badShare/low").isNull()).isTrue();
  }

  @Test
  void settingsBeyondTheTheoryStillGetTheirPage() throws Exception {
    assertThat(simulate("--payout split --tokens-per-agent 8 --out @out").status()).isZero();
    assertThat(folder.resolve("out/report.html")).exists();
  }

  private Cli.Result simulate(String flags) {
    return new Cli(folder).here("simulate " + flags);
  }
}
