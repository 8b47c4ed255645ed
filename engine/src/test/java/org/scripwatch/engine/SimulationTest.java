package org.scripwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

class SimulationTest {
  /** "agents 10 seed 1" as settings. */
  private static Simulation simulation(String words) {
    String[] parts = words.split(" ");
    Map<String, String> settings = new HashMap<>();
    for (int i = 0; i < parts.length; i += 2) {
      settings.put(parts[i], parts[i + 1]);
    }
    return Simulation.of(settings);
  }

  @Test
  void intervalsCoverTheTruthNineteenTimesInTwenty() {
    // With its many rounds this run's own error is a thirtieth of the others'.
    double truth = simulation("agents 50 rounds 20000000 seed 0").run().unfundedShare().mean();
    int runs = 400;
    long covered =
        IntStream.rangeClosed(1, runs)
            .mapToObj(seed -> simulation("agents 50 rounds 20000 seed " + seed).run(1))
            .map(result -> result.distribution().get(0))
            .filter(broke -> broke.low() <= truth && truth <= broke.high())
            .count();
    assertThat((double) covered / runs).isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / runs)));
  }

  @Test
  void theNumberOfThreadsChangesNothingAndTheSettingsRepeatTheRun() {
    SimulationResult one = simulation("rounds 50000 repetitions 9 setting strategic").run(1);
    SimulationResult many = Simulation.of(one.settings()).run(4);
    assertThat(many.distribution()).isEqualTo(one.distribution());
    assertThat(many.welfarePerRound()).isEqualTo(one.welfarePerRound());
    assertThat(one.welfarePerRound().low()).isLessThan(one.welfarePerRound().high());
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal", "steady", "extreme"})
  void everyStartHoldsTheWholeSupply(String start) {
    for (String economy :
        List.of("agents 7", "agents 997 bad-rate 0.3", "agents 50 payout split threshold 9")) {
      SimulationResult result =
          simulation(economy + " tokens-per-agent 2.5 rounds 1 lockstep true start " + start).run();
      int members = Integer.parseInt(result.settings().get("agents"));
      assertThat(result.balances()).hasSize(members);
      assertThat(result.balances().stream().mapToLong(units -> units).sum())
          .isEqualTo(Math.round(2.5 * members * result.unitsPerToken()));
    }
  }

  @Test
  void theWarmUpIsPlayedButNotMeasured() {
    String extreme = "start extreme seed 1 rounds 6000 warm-up ";
    // The start's 22% at the cap are gone after about 1,000 rounds, and the steady state has 1.2%.
    assertThat(simulation(extreme + "0 repetitions 20").run().distribution().get(9).mean())
        .isGreaterThan(
            1.5 * simulation(extreme + "3000 repetitions 20").run().distribution().get(9).mean());
    assertThat(simulation(extreme + 0 + " lockstep true").run().balances())
        .isEqualTo(simulation(extreme + 3000 + " lockstep true").run().balances());
  }

  @Test
  void aShortRunSaysThatItsIntervalsAreDoubtful() {
    // Its seed is random, and by chance such a run may also seem not to have settled.
    assertThat(simulation("rounds 5000").run().warnings()).anyMatch(w -> w.contains("narrow"));
    assertThat(simulation("rounds 1").run().badShare().low()).isNaN();
    assertThat(simulation("seed 1").run().warnings()).isEmpty();
  }

  @Test
  void wrongSettingsAreNamed() {
    assertThatThrownBy(() -> simulation("agent 5"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("agents");
    assertThatThrownBy(() -> simulation("rounds 10 warm-up 10")).hasMessageContaining("warm-up");
    assertThatThrownBy(() -> simulation("lockstep true join-rate 0.1"))
        .hasMessageContaining("lockstep");
  }

  @Test
  void neitherJadeNorJasonIsOnTheClassPath() {
    assertThat(List.of("/jade/core/Agent.class", "/jason/asSemantics/Agent.class"))
        .allMatch(name -> getClass().getResource(name) == null);
  }
}
