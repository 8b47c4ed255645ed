package org.scripwatch.engine.internal.rivals.peers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scripwatch.engine.internal.runs.Interval;

/** Axelrod's own game (1986), bred as the rival {@code metanorms} is, against the known results. */
class AxelrodTest {
  private static final int RUNS = 30;
  private static final int PLAYERS = 20;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void metanormsEstablishTheNorm() {
    List<Temperaments> groups = evolve(true, 100);
    assertThat(mean(groups, Temperaments::boldness).high()).isLessThan(0.25);
    assertThat(mean(groups, Temperaments::vengefulness).low()).isGreaterThan(0.5);
  }

  @Test
  void withoutThemVengefulnessFades() {
    assertThat(mean(evolve(false, 100), Temperaments::vengefulness).high()).isLessThan(0.5);
  }

  @Test
  void andInTheLongRunTheNormCollapses() {
    List<Temperaments> groups = evolve(false, 2000);
    assertThat(mean(groups, Temperaments::boldness).low()).isGreaterThan(0.75);
    assertThat(mean(groups, Temperaments::vengefulness).high()).isLessThan(0.25);
  }

  private List<Temperaments> evolve(boolean metanorms, int generations) {
    List<Temperaments> groups = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      Temperaments group = new Temperaments(PLAYERS, random);
      for (int generation = 0; generation < generations; generation++) {
        double[] scores = new double[PLAYERS];
        for (int chance = 0; chance < 4 * PLAYERS; chance++) {
          tempt(group, chance % PLAYERS, metanorms, scores);
        }
        group.breed(scores);
      }
      groups.add(group);
    }
    return groups;
  }

  private void tempt(Temperaments group, int player, boolean metanorms, double[] scores) {
    double seen = random.nextDouble();
    if (seen >= group.boldness(player)) {
      return;
    }
    scores[player] += 3;
    for (int other = 0; other < PLAYERS; other++) {
      if (other == player) {
        continue;
      }
      scores[other] -= 1;
      if (random.nextDouble() < seen && !punishes(group, other, player, scores) && metanorms) {
        for (int third = 0; third < PLAYERS; third++) {
          if (third != player && third != other && random.nextDouble() < seen) {
            punishes(group, third, other, scores);
          }
        }
      }
    }
  }

  private boolean punishes(Temperaments group, int witness, int culprit, double[] scores) {
    if (random.nextDouble() >= group.vengefulness(witness)) {
      return false;
    }
    scores[culprit] -= 9;
    scores[witness] -= 2;
    return true;
  }

  private interface Trait {
    double of(Temperaments group, int player);
  }

  private static Interval mean(List<Temperaments> groups, Trait trait) {
    return Interval.ofRatio(
        groups,
        group -> IntStream.range(0, PLAYERS).mapToDouble(player -> trait.of(group, player)).sum(),
        group -> PLAYERS);
  }
}
