package org.scripwatch.engine.internal.rivals.peers;

import java.util.random.RandomGenerator;

/**
 * A group's boldness and vengefulness, three bits each, and how they evolve (Axelrod, 1986) or are
 * learnt.
 */
final class Temperaments {
  private static final int BITS = 6;
  private static final double MUTATION = 0.01;
  private static final double LOG_OF_KEEPING = StrictMath.log(1 - MUTATION);
  private static final double ROUNDING = 1e-9;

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
    double mean = 0;
    double squares = 0;
    for (double score : scores) {
      mean += score / size();
    }
    for (double score : scores) {
      squares += (score - mean) * (score - mean);
    }
    double deviation = Math.sqrt(squares / size());
    int[] offspring = new int[2 * size()];
    int born = 0;
    for (int member = 0; member < size(); member++) {
      double lead = deviation > ROUNDING ? (scores[member] - mean) / deviation : 0;
      for (int children = lead >= 1 ? 2 : lead > -1 ? 1 : 0; children > 0; children--) {
        offspring[born++] = genes[member];
      }
    }
    for (; born < size(); born++) {
      offspring[born] = offspring[random.nextInt(born)];
    }
    for (int member = 0; member < size(); member++) {
      int drawn = random.nextInt(born);
      genes[member] = offspring[drawn];
      offspring[drawn] = offspring[--born];
    }
    for (int bit = bitsKept(); bit < BITS * size(); bit += 1 + bitsKept()) {
      genes[bit / BITS] ^= 1 << (bit % BITS);
    }
  }

  /** How many bits pass before the next one mutates. */
  private int bitsKept() {
    return (int) (StrictMath.log(1 - random.nextDouble()) / LOG_OF_KEEPING);
  }

  /**
   * Moves each trait a step in the direction of its gain, or now and then tries any temperament.
   */
  void learn(int member, double fromViolating, double fromPunishing) {
    genes[member] =
        random.nextDouble() < MUTATION
            ? random.nextInt(1 << BITS)
            : step(genes[member] & 7, fromViolating) | step(genes[member] >> 3, fromPunishing) << 3;
  }

  private static int step(int trait, double gain) {
    return Math.max(0, Math.min(7, trait + (int) Math.signum(gain)));
  }
}
