package org.scripwatch.engine.internal.rivals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** A group's boldness and vengefulness, three bits each, and how they evolve (Axelrod, 1986). */
final class Temperaments {
  private static final int BITS = 6;
  private static final double MUTATION = 0.01;

  private final RandomGenerator random;
  private final int[] genes;

  Temperaments(int size, RandomGenerator random) {
    this.random = random;
    genes = random.ints(size, 0, 1 << BITS).toArray();
  }

  int size() {
    return genes.length;
  }

  double boldness(int member) {
    return (genes[member] & 7) / 7.0;
  }

  double vengefulness(int member) {
    return (genes[member] >> 3) / 7.0;
  }

  /**
   * Replaces the generation. Axelrod does not say how the group keeps its size; here random
   * offspring are dropped or doubled.
   */
  void breed(double[] scores) {
    double mean = Arrays.stream(scores).sum() / size();
    double deviation =
        Math.sqrt(Arrays.stream(scores).map(s -> (s - mean) * (s - mean)).sum() / size());
    List<Integer> offspring = new ArrayList<>();
    for (int member = 0; member < size(); member++) {
      double lead = deviation > 0 ? (scores[member] - mean) / deviation : 0;
      if (lead > -1) {
        offspring.add(genes[member]);
      }
      if (lead >= 1) {
        offspring.add(genes[member]);
      }
    }
    while (offspring.size() < size()) {
      offspring.add(offspring.get(random.nextInt(offspring.size())));
    }
    for (int member = 0; member < size(); member++) {
      genes[member] = offspring.remove(random.nextInt(offspring.size()));
      for (int bit = 0; bit < BITS; bit++) {
        genes[member] ^= random.nextDouble() < MUTATION ? 1 << bit : 0;
      }
    }
  }
}
