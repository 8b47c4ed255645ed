package org.scripwatch.engine.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.Estimate;
import org.scripwatch.engine.Simulation;
import org.scripwatch.engine.SimulationResult;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Plays;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.runs.Interval;

/** Each rival answers to its parameters as its rule says. */
class RivalsTest {
  @ParameterizedTest
  @CsvSource({
    "none, 0.2",
    "none setting=strategic, 1",
    "central, 0",
    "central condition=lazy, 0",
    "central detection-rate=0.5, 0.1",
    "enforcers check-share=0.25, 0.15",
    "enforcers condition=lazy agents=400000 rounds=40000, 0.04",
    "enforcers check-share=0.2 setting=strategic fine=4, 0",
    "enforcers check-share=0.2 setting=strategic fine=3.5 condition=lazy agents=400000 rounds=40000, 0.84",
    "fines check-share=0.1 setting=strategic fine=8.1, 0",
    "fines check-share=0.1 setting=strategic fine=7.9, 0.9",
    "fines check-share=0.1 setting=strategic fine=99 condition=whitewashing, 0.18",
    "reputation check-share=0.1 setting=strategic reputation-bar=0.9, 0",
    "reputation check-share=0.1 setting=strategic reputation-bar=0, 0.9",
    "reputation check-share=0.1 setting=strategic reputation-bar=0.9 condition=whitewashing, 0.18",
    "ostracism check-share=0.1 setting=strategic ban-length=20, 0",
    "ostracism check-share=0.1 setting=strategic ban-length=20 gossip=0, 0.9",
    "ostracism check-share=0.1 setting=strategic ban-length=20 condition=whitewashing, 0.18",
    "ostracism ban-length=0 condition=collusion cheat-share=0.5, 0.05",
    "metanorms witnesses=0, 0.2"
  })
  void publishesTheViolationsThatItsRuleImplies(String settings, double share) {
    assertThat(Plays.score(Score.PUBLISHED_BAD_SHARE, "mechanism=" + settings))
        .isCloseTo(share, within(Plays.tolerance(share)));
  }

  @ParameterizedTest
  @CsvSource({
    "BLOCKED_SHARE, reputation, reputation-bar=0.3, reputation-bar=0.9",
    "BLOCKED_SHARE, reputation, condition=whitewashing, condition=closed",
    "BLOCKED_SHARE, reputation churn-rate=0.2, condition=churn, condition=closed",
    "BLOCKED_SHARE, ostracism, gossip=0.1, gossip=0.9",
    "BLOCKED_SHARE, ostracism, ban-length=2, ban-length=20",
    "FINES_PER_ROUND, fines, condition=whitewashing, condition=closed",
    "ORGANISATION_COST, enforcers, check-share=0.3, check-share=0.6",
    "PUBLISHED_BAD_SHARE, metanorms, witnesses=4, witnesses=1",
    "PUBLISHED_BAD_SHARE, metanorms setting=strategic, punishment=9, punishment=0",
    "PUBLISHED_BAD_SHARE, scrip condition=lazy, spot-check-rate=0.1, spot-check-rate=0",
    "BLOCKED_SHARE, scrip, tokens-per-agent=4, tokens-per-agent=2"
  })
  void aParameterMovesAScore(Score score, String settings, String lower, String higher) {
    String base = "mechanism=" + settings + " ";
    assertThat(gap(score, base + higher, base + lower).low()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "payout=single",
        "payout=split",
        "payout=split bad-rate=0.3",
        "detection-rate=0.5 spot-check-rate=0.3",
        "setting=strategic",
        "setting=strategic payout=split bad-rate=0.05"
      })
  void scripAgreesWithTheEngine(String settings) {
    Map<String, String> given = Plays.settings(settings + " rounds=40000 repetitions=12 seed=1");
    if (settings.contains("strategic")) {
      given.put("posting", "best-response");
    }
    SimulationResult engine = Simulation.of(given).run(1);
    Comparison.Result arena = runs(settings, 12);
    assertAgree(arena.get(Score.BLOCKED_SHARE), engine.unfundedShare());
    assertAgree(arena.get(Score.PUBLISHED_BAD_SHARE), engine.publishedBadShare());
    assertAgree(arena.get(Score.WELFARE_PER_ROUND), engine.welfarePerRound());
  }

  /** A bad post then gets through only if its monitor and any spot check both miss it by chance. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.9, 0.75})
  void scripSuspendsEveryLazyMonitorInTheEnd(double detectionRate) {
    String settings =
        "mechanism=scrip condition=lazy spot-check-rate=0.5 rounds=400000 warm-up=300000";
    double byChance = 0.2 * (1 - detectionRate) * (1 - 0.5 * detectionRate);
    assertThat(
            Plays.score(Score.PUBLISHED_BAD_SHARE, settings + " detection-rate=" + detectionRate))
        .isCloseTo(byChance, within(Plays.tolerance(byChance)));
  }

  /** Within twice the 95% interval of the difference, since many are compared. */
  private static void assertAgree(Interval arena, Estimate engine) {
    double reach = Math.hypot(arena.high() - arena.mean(), engine.high() - engine.mean());
    assertThat(arena.mean()).isCloseTo(engine.mean(), within(2 * reach));
  }

  private static Interval gap(Score score, String settings, String other) {
    return runs(settings, 4).over(runs(other, 4), score);
  }

  private static Comparison.Result runs(String settings, int count) {
    Contest contest = Plays.contest(settings);
    return Comparison.Result.play(contest, LongStream.range(0, count));
  }
}
