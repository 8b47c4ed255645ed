package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyseCommandTest {
  @Test
  void jsonHoldsTheFindingsAndTheRecommendation(@TempDir Path folder) throws Exception {
    JsonNode json = new Cli(folder).here("analyze --json --optimize").json();
    assertThat(json.get("distribution")).hasSize(10);
    assertThat(json.get("equilibrium")).hasToString("false");
    assertThat(json.get("volunteersAt")).hasToString("[0,1]");
    assertThat(json.get("maxMonitorCost").asDouble()).isCloseTo(.02084, within(5e-6));
    assertThat(json.get("regret").asDouble()).isCloseTo(.00505, within(5e-6));
    assertThat(json.get("welfarePerRound").asDouble()).isCloseTo(.6856 * .75, within(1e-5));
    assertThat(json.at("/optimum/recommended/maxMonitorCost").asDouble()).isGreaterThan(.05);
  }

  @Test
  void textExplainsAScenario(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("s.yaml"), "payout: split\nbad-rate: 0.3\n");
    Cli.Result result = new Cli(folder).here("analyse @s.yaml --optimise");
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .contains("is an equilibrium", "0 to 4.66 tokens", "Recommended: --tokens-per-agent");
  }

  @Test
  void settingsBeyondTheTheoryAreBadInput(@TempDir Path folder) throws Exception {
    Cli.Result result = new Cli(folder).here("analyse --payout=split --tokens-per-agent=8");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("no steady state").doesNotContain("\tat ");
  }

  @Test
  void aMarginGivesADesignThatSurvivesTheHigherCost(@TempDir Path folder) throws Exception {
    Cli cli = new Cli(folder);
    for (String margin : List.of("", " --margin 0.5")) {
      JsonNode design =
          cli.here("analyse --json --payout split --optimise" + margin)
              .json()
              .at("/optimum/recommended");
      JsonNode dearer =
          cli.here(
                  "analyse --json --payout split --monitor-cost 0.075 --tokens-per-agent %s --threshold %s"
                      .formatted(
                          design.get("tokensPerAgent").asText(), design.get("threshold").asText()))
              .json();
      assertThat(dearer.get("equilibrium").asBoolean()).isEqualTo(!margin.isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource({"0.15, true, yes", "0.05, false, no"})
  void rareViolationsCanEndTheWishToMonitor(
      String rate, boolean isEquilibrium, String word, @TempDir Path folder) throws Exception {
    String command =
        "analyse --payout split --tokens-per-agent 9 --threshold 10 --actual-bad-rate " + rate;
    assertThat(new Cli(folder).here(command + " --json").json().at("/actual/equilibrium"))
        .hasToString("" + isEquilibrium);
    assertThat(new Cli(folder).here(command).out())
        .contains("members still want to volunteer  " + word);
  }
}
