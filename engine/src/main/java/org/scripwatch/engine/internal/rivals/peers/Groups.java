package org.scripwatch.engine.internal.rivals.peers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.scrip.internal.settings.Settings;

/** Axelrod's game among groups of members, whose temperaments either evolve or are learnt. */
final class Groups implements Regime {
  private static final int SIZE = Contest.MOST_WITNESSES + 1;

  private static final int TURNS_PER_GENERATION = 4;

  /** Axelrod's punisher pays 2 to take 9. */
  private static final double COST_OF_PUNISHING = 2.0 / 9;

  private final Arena arena;
  private final boolean learns;
  private final double witnesses;
  private final double punishment;
  private final Temperaments[] groups;
  private final double[] utilityAtBirth;

  /** In this generation, what each member's violations gained it over good posts. */
  private final double[] fromViolating;

  /** Likewise, what letting violations pass cost it, less what punishing did. */
  private final double[] forPunishing;

  private final double goodPostsPerBad;
  private long nextGeneration;
  private boolean violates;

  Groups(Arena arena, boolean learns) {
    this.arena = arena;
    this.learns = learns;
    witnesses = arena.parameter("witnesses");
    punishment = arena.parameter("punishment");
    utilityAtBirth = new double[arena.members()];
    fromViolating = new double[arena.members()];
    forPunishing = new double[arena.members()];
    goodPostsPerBad = Settings.fromMap(arena.settings(), false).badPostUtility();
    nextGeneration = (long) TURNS_PER_GENERATION * arena.members();
    // The last group takes those left over.
    groups = new Temperaments[Math.max(1, arena.members() / SIZE)];
    for (int group = 0; group < groups.length; group++) {
      groups[group] =
          new Temperaments(
              group < groups.length - 1 ? SIZE : arena.members() - group * SIZE, arena.random());
    }
  }

  @Override
  public boolean admits(int poster) {
    if (arena.round() >= nextGeneration) {
      nextGeneration += (long) TURNS_PER_GENERATION * arena.members();
      if (learns) {
        learn();
      } else {
        IntStream.range(0, groups.length).forEach(this::breed);
      }
    }
    return true;
  }

  private void breed(int group) {
    double[] scores = new double[groups[group].size()];
    for (int seat = 0; seat < scores.length; seat++) {
      int member = group * SIZE + seat;
      scores[seat] = arena.utility(member) - utilityAtBirth[member];
      utilityAtBirth[member] = arena.utility(member);
    }
    groups[group].breed(scores);
  }

  private void learn() {
    for (int member = 0; member < arena.members(); member++) {
      groups[groupOf(member)].learn(seatOf(member), fromViolating[member], forPunishing[member]);
    }
    Arrays.fill(fromViolating, 0);
    Arrays.fill(forPunishing, 0);
  }

  /** A learner must know which of its posts were bad, so it draws that itself. */
  @Override
  public double badChance(int poster) {
    violates = arena.random().nextDouble() < groups[groupOf(poster)].boldness(seatOf(poster));
    return violates ? 1 : 0;
  }

  @Override
  public boolean publishes(int poster) {
    double before = arena.utility(poster);
    boolean removed = false;
    for (int left = witnessCount(poster), first = firstWitness(poster); left > 0; left--) {
      int witness = witness(poster, first + left);
      if (!arena.check(witness)) {
        continue;
      }
      if (punishes(witness, poster)) {
        removed = true;
      } else {
        metapunish(witness, poster);
      }
    }
    if (violates) {
      fromViolating[poster] += arena.utility(poster) - before + (removed ? 0 : goodPostsPerBad) - 1;
    }
    return !removed;
  }

  private void metapunish(int witness, int poster) {
    double before = arena.utility(witness);
    for (int left = witnessCount(witness), first = firstWitness(witness); left > 0; left--) {
      int onlooker = witness(witness, first + left);
      if (onlooker != poster) {
        punishes(onlooker, witness);
      }
    }
    forPunishing[witness] += before - arena.utility(witness);
  }

  private boolean punishes(int witness, int culprit) {
    boolean vengeful =
        arena.random().nextDouble() < groups[groupOf(witness)].vengefulness(seatOf(witness));
    if (vengeful) {
      arena.punish(witness, COST_OF_PUNISHING * punishment, culprit, punishment);
      forPunishing[witness] -= COST_OF_PUNISHING * punishment;
    }
    return vengeful;
  }

  private int witnessCount(int member) {
    return Math.min(others(member), (int) (witnesses + arena.random().nextDouble()));
  }

  private int firstWitness(int member) {
    return (int) (others(member) * arena.random().nextDouble());
  }

  /** A member's witnesses are consecutive others in its group, from a random position on. */
  private int witness(int member, int position) {
    int seat = position < others(member) ? position : position - others(member);
    return groupOf(member) * SIZE + (seat < seatOf(member) ? seat : seat + 1);
  }

  private int others(int member) {
    return groups[groupOf(member)].size() - 1;
  }

  private int groupOf(int member) {
    return Math.min(member / SIZE, groups.length - 1);
  }

  private int seatOf(int member) {
    return member - groupOf(member) * SIZE;
  }
}
