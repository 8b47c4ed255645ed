package org.scripwatch.engine.internal.arena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.input.internal.Words;

/** What holds for every mechanism on the class path, under every condition and in both settings. */
class MechanismContractTest {
  static Stream<String> contests() {
    List<String> contests = new ArrayList<>();
    for (Mechanism mechanism : Mechanisms.all()) {
      for (Environment condition : Environment.values()) {
        for (String setting : List.of("inadvertent", "strategic")) {
          contests.add(
              "mechanism=%s condition=%s setting=%s rounds=3000 warm-up=0 threshold=5 name-cost=0.1"
                  .formatted(mechanism.name(), Words.of(condition), setting));
        }
      }
    }
    return contests.stream();
  }

  @ParameterizedTest
  @MethodSource("contests")
  void keepsNoStateBetweenRuns(String settings) {
    Contest contest = Plays.contest(settings);
    Map<String, Double> first = contest.play(1);
    assertThat(contest.play(2)).hasSize(Score.values().length);
    assertThat(contest.play(1)).isEqualTo(first);
  }

  @ParameterizedTest
  @MethodSource("contests")
  void playsCommunitiesOfAwkwardSizes(String settings) {
    for (int members : List.of(2, 3, 39)) {
      assertThat(Plays.contest(settings + " rounds=300 agents=" + members).play(1).values())
          .allMatch(Double::isFinite);
    }
  }

  @ParameterizedTest
  @MethodSource("contests")
  void theMembersAndTheOrganisationTogetherGetTheWelfare(String settings) {
    Contest contest = Plays.contest(settings);
    Game game = new Game(contest, 1);
    game.play();
    double members =
        IntStream.range(0, game.members()).mapToDouble(game::utility).sum()
            / posters(settings).size();
    double violations =
        Plays.score(Score.PUBLISHED_BAD_SHARE, settings)
            * (1 - Plays.score(Score.BLOCKED_SHARE, settings));
    double organisation =
        Plays.score(Score.FINES_PER_ROUND, settings)
            - Plays.score(Score.ORGANISATION_COST, settings)
            - violations * contest.settings().violationCost();
    assertThat(Plays.score(Score.WELFARE_PER_ROUND, settings))
        .isCloseTo(members + organisation, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("contests")
  void meetsTheSamePostersAsAnyOther(String settings) {
    assertThat(posters(settings + " most-names=1"))
        .hasSize(3000)
        .isEqualTo(posters("rounds=3000 mechanism=none"));
  }

  private static List<Integer> posters(String settings) {
    Contest contest = Plays.contest(settings);
    Map<Long, Integer> posters = new TreeMap<>();
    watched(contest, posters).play(1);
    return List.copyOf(posters.values());
  }

  private static Contest watched(Contest contest, Map<Long, Integer> posters) {
    Mechanism spy =
        new Mechanism() {
          @Override
          public String name() {
            return "spy-" + contest.mechanism().name();
          }

          @Override
          public String description() {
            return "Notes the poster of each round.";
          }

          @Override
          public Regime start(Arena arena) {
            posters.clear();
            return new Watched(arena, contest.mechanism().start(arena), posters);
          }
        };
    return new Contest(
        spy,
        contest.condition(),
        contest.settings(),
        contest.parameters(),
        contest.crowd(),
        contest.rounds(),
        contest.warmUp());
  }

  private record Watched(Arena arena, Regime regime, Map<Long, Integer> posters) implements Regime {
    @Override
    public boolean admits(int poster) {
      posters.put(arena.round(), poster);
      return regime.admits(poster);
    }

    @Override
    public double badChance(int poster) {
      double chance = regime.badChance(poster);
      assertThat(chance).isBetween(0.0, 1.0);
      return chance;
    }

    @Override
    public boolean publishes(int poster) {
      return regime.publishes(poster);
    }

    @Override
    public double costOfNewName(int member) {
      return regime.costOfNewName(member);
    }

    @Override
    public void replace(int member) {
      regime.replace(member);
    }

    @Override
    public void reconsider(int member) {
      regime.reconsider(member);
    }
  }
}
