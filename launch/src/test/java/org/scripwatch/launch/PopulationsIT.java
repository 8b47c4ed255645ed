package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PopulationsIT {
  private static final String MIXED =
      Ran.ROOT.resolve("examples/populations/mixed.yaml").toString();

  @TempDir Path folder;

  @Test
  void agentsOnJadeEarnWhatTheEngineSays() throws Exception {
    JsonNode ran =
        Ran.in(folder, "--agents 20 --rounds 1000 --lockstep", MIXED).summary().get("types");
    JsonNode simulated =
        new Cli(folder)
            .here("simulate --agents=20 --rounds=400000 --json", MIXED)
            .json()
            .get("types");
    assertThat(ran).hasSize(4);
    for (int type = 0; type < ran.size(); type++) {
      for (String figure : new String[] {"utility", "published", "verdicts"}) {
        JsonNode measured = ran.get(type).get(figure);
        // About four standard errors of the run, beside which the engine's are small.
        double reach = measured.get("high").asDouble() - measured.get("low").asDouble();
        assertThat(simulated.get(type).get(figure).get("mean").asDouble())
            .as("%s of %s", figure, ran.get(type).get("name"))
            .isCloseTo(measured.get("mean").asDouble(), within(reach));
      }
    }
  }

  @Test
  void analyseGivesEachTypesBestResponse() throws Exception {
    JsonNode theory = new Cli(folder).here("analyse --json", MIXED).json();
    assertThat(theory.at("/types/2/volunteersAt")).isEmpty();
    assertThat(theory.at("/types/2/bestResponse")).isNotEmpty();
    assertThat(theory.at("/iterated/equilibrium").asBoolean()).isTrue();
  }

  @Test
  void runRefusesWhatItCannotPlayByName() throws Exception {
    Files.writeString(folder.resolve("s.yaml"), "rounds: 5\ntypes:\n  - {name: a, coalition: 2}\n");
    Cli.Result result = new Cli(folder).here("run @s.yaml");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("s.yaml, line 3: type a: run cannot handle coalition");
  }
}
