package org.scripwatch.engine.internal.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.theory.Incentives;
import org.scripwatch.engine.internal.theory.Mixture;
import org.scripwatch.engine.internal.theory.Preferences;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class MixedPopulationTest {
  private static final String RESPONDERS =
      "[{name: talkers, share: 0.2, posting-rate: 3},"
          + " {name: busy, share: 0.3, monitor-cost: 0.5, discount: 0.9}, {name: others}]";

  @ParameterizedTest
  @ValueSource(strings = {"payout=single", "payout=split", "bad-rate=0.3"})
  void theEngineEarnsWhatIteratedBestResponsePredicts(String pair) {
    String[] parts = pair.split("=", 2);
    Scenario scenario =
        Scenario.of(Map.of(parts[0], parts[1], "types", RESPONDERS, "monitoring", "best-response"))
            .withDefault(Key.PAYOUT, "split");
    ExperimentResults findings = play(scenario.with(Key.AGENTS, "2000"));
    Mixture theory =
        Mixture.of(findings.experiment().settings(), findings.experiment().model().types());
    assertThat(theory.equilibrium()).isTrue();
    assertThat(theory.policies().get(1).volunteersAt().cardinality())
        .isLessThan(theory.policies().get(0).volunteersAt().cardinality());
    for (int type = 0; type < 3; type++) {
      Interval measured = findings.byType().get(type).utility();
      assertThat(theory.types().get(type).utility())
          .isCloseTo(measured.mean(), within(reach(measured)));
    }
  }

  @Test
  void aBestResponseEarnsMoreInTheEngineThanAlwaysOrNeverVolunteering() {
    String types =
        "[{name: best, share: 0.1, monitoring: best-response}, {name: always, share: 0.1},"
            + " {name: never, share: 0.1, monitoring: free-rider}, {name: rest}]";
    List<TypeUtility> earned =
        play(Scenario.of(Map.of("types", types, "monitor-cost", "0.1", "rounds", "2e6"))).byType();
    assertAbove(earned.get(0).utility(), earned.get(1).utility());
    assertAbove(earned.get(0).utility(), earned.get(2).utility());
  }

  @ParameterizedTest
  @ValueSource(strings = {"single", "split"})
  void theTheoryOfOneTypeIsThatOfMembersWhoAreAlike(String payout) {
    Experiment one = read(Scenario.of(Map.of("types", "[{name: all}]", "payout", payout)));
    Mixture.Standing all = Mixture.of(one.settings(), one.model().types()).types().get(0);
    Incentives alike = new Incentives(one.settings());
    Preferences member = Preferences.typical(one.settings());
    assertThat(all.utility()).isCloseTo(alike.longRunUtility(member, alike.follow()), within(1e-7));
    assertThat(all.response()).isEqualTo(alike.bestResponse(member).volunteersAt());
  }

  @Test
  void baitCostsAnOrdinaryCoalitionAndPaysAPoorOne() {
    assertAbove(colluders(withoutBait("coalition")), colluders(example("coalition")));
    assertAbove(colluders(example("poor-coalition")), colluders(withoutBait("poor-coalition")));
  }

  @Test
  void aNewNameGainsNothingButManyNamesDo() {
    ExperimentResults findings = play(example("new-name"));
    List<TypeUtility> returning = findings.byType();
    Interval riders = returning.get(0).utility();
    assertThat(returning.get(1).utility().mean())
        .isCloseTo(riders.mean(), within(1.5 * reach(riders)));
    Interval lazy = returning.get(2).utility();
    assertThat(returning.get(3).utility().mean()).isLessThan(lazy.mean() + 1.5 * reach(lazy));
    assertAbove(returning.get(3).verdicts(), returning.get(2).verdicts());
    List<TypeUtility> many = play(example("many-names")).byType();
    assertAbove(many.get(1).utility(), many.get(2).utility());
  }

  @Test
  void deviatorsAreATypeAndAResultsSettingsRepeatIt() {
    ExperimentResults first =
        play(Scenario.of(Map.of("deviators", "100", "deviation", "free-rider", "rounds", "20000")));
    assertThat(first.byType()).extracting(TypeUtility::members).containsExactly(100, 900);
    assertThat(first.byType().get(0).verdicts().mean()).isZero();
    assertThat(play(Scenario.of(first.experiment().toMap())).byType()).isEqualTo(first.byType());
  }

  @Test
  void welfareCountsEachTypesOwnCost() {
    Scenario flat =
        Scenario.of(Map.of("types", "[{name: all, monitor-cost: 0.5}]", "rounds", "20000"));
    ExperimentResults findings = play(flat);
    assertThat(findings.get(Measure.WELFARE_PER_ROUND).mean())
        .isCloseTo(findings.byType().get(0).utility().mean(), within(1e-9));
  }

  @Test
  void aPlanThatNeedsJasonIsRefused() {
    assertThatThrownBy(() -> read(Scenario.empty().with(Key.MONITORING, "false-accuser")))
        .hasMessageStartingWith("--monitoring: ")
        .hasMessageContaining("false-accuser");
  }

  /** About five standard errors. */
  private static double reach(Interval interval) {
    return 1.2 * (interval.high() - interval.low());
  }

  private static void assertAbove(Interval higher, Interval lower) {
    assertThat(higher.low()).isGreaterThan(lower.high());
  }

  private static Interval colluders(Scenario scenario) {
    return play(scenario).byType().get(0).utility();
  }

  private static Scenario withoutBait(String name) {
    String types = example(name).text(Key.TYPES).orElseThrow();
    return example(name).with(Key.TYPES, types.replaceAll("bait: [\\d.]+", "bait: 0"));
  }

  private static Scenario example(String name) {
    Path file =
        Path.of(System.getProperty("scripwatch.root"), "examples/populations", name + ".yaml");
    return Scenario.read(file, warning -> {}).with(Key.REPETITIONS, "1").with(Key.ROUNDS, "5e5");
  }

  private static Experiment read(Scenario scenario) {
    return Experiment.read(scenario.withDefault(Key.SEED, "1"), warning -> {});
  }

  private static ExperimentResults play(Scenario scenario) {
    return ExperimentResults.of(read(scenario.withDefault(Key.ROUNDS, "1e6")), 1, played -> {});
  }
}
