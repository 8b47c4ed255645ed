package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
