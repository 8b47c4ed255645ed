package org.scripwatch.engine.internal.rivals.tokens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Estimate;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.Simulation;
import org.scripwatch.engine.internal.arena.Circumstances;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Environment;
import org.scripwatch.engine.internal.arena.Mechanisms;
import org.scripwatch.engine.internal.arena.Plays;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.comparison.Comparison;
import org.scripwatch.engine.internal.runs.Interval;
import org.scripwatch.engine.internal.theory.BestEquilibrium;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The paper's other relatives, against an independent model and against what their authors state.
 */
class RelativesTest {
  private static double mean(Score score, String settings) {
    return runs(settings).get(score).mean();
  }

  private static Comparison.Result runs(String settings) {
    return Comparison.Result.play(Plays.contest("mechanism=" + settings), LongStream.range(0, 4));
  }

  private static void assertHigher(Score score, String higher, String lower) {
    assertThat(runs(higher).over(runs(lower), score).low())
        .as("%s over %s", higher, lower)
        .isPositive();
  }

  /** The references have three decimals, and the runs an interval of their own. */
  @ParameterizedTest
  @CsvSource({
    "scrip payout=split tokens-per-agent=9 threshold=10, 0.728, 0.029",
    "scrip payout=split tokens-per-agent=9.73 threshold=10, 0.739,",
    "scrip payout=single tokens-per-agent=4.3 threshold=1, 0.743,",
    "scrip-poorest tokens-per-agent=9 threshold=10, 0.741, 0.012",
    "bond tokens-per-agent=24 threshold=30, 0.739, 0.015",
    "central, 0.750, 0",
    "scrip setting=strategic payout=split bad-rate=1/200 tokens-per-agent=100 threshold=10, 0.930,"
  })
  void referenceValues(String settings, double welfare, Double unfunded) {
    Comparison.Result result =
        Comparison.Result.play(
            Plays.contest(
                "mechanism="
                    + settings
                    + " agents=1000 rounds="
                    + (settings.contains("strategic") ? 1_000_000 : 200_000)),
            LongStream.range(0, 6));
    assertNear(result.get(Score.WELFARE_PER_ROUND), welfare);
    if (unfunded != null) {
      assertNear(result.get(Score.BLOCKED_SHARE), unfunded);
    }
  }

  private static void assertNear(Interval ours, double reference) {
    assertThat(ours.high() - ours.mean()).isLessThan(0.008);
    assertThat(ours.mean()).isCloseTo(reference, within(0.0005 + 2 * (ours.high() - ours.mean())));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.082", "2, 0.034"})
  void hiringThePoorerMakesAMonitorBearLess(int sample, double maxMonitorCost) {
    Settings settings =
        Plays.contest("agents=1000 payout=split tokens-per-agent=9 threshold=10").settings();
    assertThat(Prediction.of(settings, sample).maxMonitorCost())
        .isCloseTo(maxMonitorCost, within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({"setting=inadvertent, 0.743", "setting=strategic, 0.930"})
  void theBestEquilibriumIsAtLeastTheReferenceAndIsReallyReached(String setting, double reference) {
    Prediction best =
        BestEquilibrium.of(Plays.contest("agents=1000 " + setting).settings(), 0).orElseThrow();
    assertThat(best.equilibrium()).isTrue();
    assertThat(best.welfarePerRound()).isGreaterThan(reference);
    Map<String, String> played = new HashMap<>(best.settings().toMap());
    played.putAll(
        Map.of("seed", "1", "repetitions", "4", "rounds", "2000000", "posting", "best-response"));
    if (!best.settings().strategic()) {
      played.remove("posting");
    }
    Estimate welfare = Simulation.of(played).run(1).welfarePerRound();
    assertNear(new Interval(welfare.mean(), welfare.low(), welfare.high()), best.welfarePerRound());
  }

  /** Idle members lose their bonds to the others, who then pass the threshold. */
  @Test
  void bondsSaturateIfAFifthOfTheMembersNeverVolunteer() {
    Contest bond = Plays.contest("mechanism=bond agents=1000 tokens-per-agent=24 threshold=30");
    Mechanism idle =
        new Mechanism() {
          @Override
          public String name() {
            return "idle";
          }

          @Override
          public String description() {
            return "Bonds with idle members.";
          }

          @Override
          public Regime start(Arena arena) {
            return new Bond.Bonds(arena, 200);
          }
        };
    assertThat(bond.of(idle, Circumstances.of(Environment.CLOSED)).play(1).get("publishedBadShare"))
        .isBetween(0.1, 0.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  # Kash, Friedman and Halpern: hoarders act as less money would, and a few altruists help.
  BLOCKED_SHARE | market tokens-per-agent=3 threshold=5 hoarder-share=0.2 | market tokens-per-agent=3 threshold=5
  WELFARE_PER_ROUND | market tokens-per-agent=2 threshold=5 altruist-share=0.3 | market tokens-per-agent=2 threshold=5
  # Friedman, Halpern and Kash: more money helps, until the average reaches the threshold.
  WELFARE_PER_ROUND | market tokens-per-agent=4 threshold=5 | market tokens-per-agent=2 threshold=5
  WELFARE_PER_ROUND | market tokens-per-agent=2 threshold=5 | market tokens-per-agent=5 threshold=5
  # Johnson, Simchi-Levi and Sun: hiring the volunteer with the least scrip raises welfare.
  WELFARE_PER_ROUND | scrip-poorest threshold=5 sample-size=4 | scrip-poorest threshold=5 sample-size=1
  # Humbert et al.: scrip still works when a job takes several agents.
  WELFARE_PER_ROUND | scrip-panel detection-rate=0.5 tokens-per-agent=9 threshold=10 | scrip-panel panel-size=1 detection-rate=0.5 tokens-per-agent=9 threshold=10
  # Kandori: contagion deters patient members, but in a large community not impatient ones.
  PUBLISHED_BAD_SHARE | contagion setting=strategic check-share=0.3 forgiveness=0 discount=0.3 | contagion setting=strategic check-share=0.3 forgiveness=0
  # Ellison: with noise, cooperation survives only if punishments end.
  BLOCKED_SHARE | contagion forgiveness=0 | contagion forgiveness=0.5
  # Mahmoud et al.: members who learn keep the norm, where violations are punished.
  PUBLISHED_BAD_SHARE | learning setting=strategic punishment=0 | learning setting=strategic witnesses=4
  # Testerink et al.: an organisation can enforce what it does not see only if others tell it.
  PUBLISHED_BAD_SHARE | federation setting=strategic check-share=0.15 gossip=0 | federation setting=strategic check-share=0.15
  """)
  void whatItsAuthorsState(Score score, String higher, String lower) {
    assertHigher(score, higher, lower);
  }

  @Test
  void noMechanismIsAnotherUnderANewName() {
    assertThat(
            Mechanisms.all().stream()
                .map(
                    mechanism ->
                        Stream.of("closed", "lazy")
                            .map(
                                condition ->
                                    Plays.contest(
                                            "agents=50 rounds=3000 condition=%s mechanism=%s"
                                                .formatted(condition, mechanism.name()))
                                        .play(1))
                            .toList()))
        .hasSize(18)
        .doesNotHaveDuplicates();
  }

  @Test
  void noGridSwitchesItsOwnIdeaOff() {
    assertThat(
            Mechanisms.all().stream()
                .flatMap(mechanism -> mechanism.parameters().values().stream())
                .flatMap(List::stream))
        .isNotEmpty()
        .allMatch(value -> value > 0);
  }
}
