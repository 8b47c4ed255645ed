package org.scripwatch.engine.internal.rivals;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/**
 * Axelrod's game carried over to posts. Seeing is free in his game, while here it is a check, so
 * the number of witnesses is a parameter. A newcomer takes up the temperament of the leaver.
 */
public final class Metanorms implements Mechanism {
  static final int GROUP = 20;

  private static final int TURNS_PER_GENERATION = 4;

  /** Axelrod's punisher pays 2 to take 9. */
  private static final double COST_OF_PUNISHING = 2.0 / 9;

  @Override
  public String name() {
    return "metanorms";
  }

  @Override
  public String description() {
    return "In the style of Axelrod. In groups of twenty, a vengeful witness removes a bad post and punishes its poster, and a witness who lets it pass may be punished too. Boldness and vengefulness evolve by the utility that they earn.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of(
        "witnesses", List.of(2.0, 1.0, 4.0, 8.0), "punishment", List.of(3.0, 0.0, 0.3, 9.0));
  }

  @Override
  public Regime start(Arena arena) {
    return new Groups(arena);
  }

  private static final class Groups implements Regime {
    private final Arena arena;
    private final double witnesses;
    private final double punishment;
    private final Temperaments[] groups;
    private final double[] utilityAtBirth;
    private long generation;

    Groups(Arena arena) {
      this.arena = arena;
      witnesses = arena.parameter("witnesses");
      punishment = arena.parameter("punishment");
      utilityAtBirth = new double[arena.members()];
      // The last group takes those left over.
      groups = new Temperaments[Math.max(1, arena.members() / GROUP)];
      for (int group = 0; group < groups.length; group++) {
        int size = group < groups.length - 1 ? GROUP : arena.members() - group * GROUP;
        groups[group] = new Temperaments(size, arena.random());
      }
    }

    @Override
    public boolean admits(int poster) {
      if (arena.round() / arena.members() / TURNS_PER_GENERATION > generation) {
        generation++;
        for (int group = 0; group < groups.length; group++) {
          breed(group);
        }
      }
      return true;
    }

    private void breed(int group) {
      double[] scores = new double[groups[group].size()];
      for (int seat = 0; seat < scores.length; seat++) {
        int member = group * GROUP + seat;
        scores[seat] = arena.utility(member) - utilityAtBirth[member];
        utilityAtBirth[member] = arena.utility(member);
      }
      groups[group].breed(scores);
    }

    @Override
    public double badChance(int poster) {
      return groups[groupOf(poster)].boldness(seatOf(poster));
    }

    @Override
    public boolean publishes(int poster) {
      boolean removed = false;
      for (int witness : witnessesOf(poster)) {
        if (!arena.check(witness)) {
          continue;
        }
        if (punishes(witness, poster)) {
          removed = true;
        } else {
          for (int onlooker : witnessesOf(witness)) {
            if (onlooker != poster) {
              punishes(onlooker, witness);
            }
          }
        }
      }
      return !removed;
    }

    private boolean punishes(int witness, int culprit) {
      boolean vengeful =
          arena.random().nextDouble() < groups[groupOf(witness)].vengefulness(seatOf(witness));
      if (vengeful) {
        arena.punish(witness, COST_OF_PUNISHING * punishment, culprit, punishment);
      }
      return vengeful;
    }

    /** Consecutive members of this member's group, from a random position on. */
    private int[] witnessesOf(int member) {
      int group = groupOf(member);
      int others = groups[group].size() - 1;
      int[] drawn = new int[Math.min(others, (int) (witnesses + arena.random().nextDouble()))];
      int first = arena.random().nextInt(others);
      for (int i = 0; i < drawn.length; i++) {
        int seat = (first + i) % others;
        drawn[i] = group * GROUP + (seat < seatOf(member) ? seat : seat + 1);
      }
      return drawn;
    }

    private int groupOf(int member) {
      return Math.min(member / GROUP, groups.length - 1);
    }

    private int seatOf(int member) {
      return member - groupOf(member) * GROUP;
    }
  }
}
