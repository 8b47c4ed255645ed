package org.scripwatch.engine.internal.kernel.draws;

import java.util.Arrays;

/**
 * Draws an index in proportion to fixed weights. A guide table (Chen and Asau, 1974) nearly always
 * knows the answer at the first look.
 */
public final class WeightedChoice {
  private static final int SLOTS = 1024;

  private final double[] upTo;
  private final int[] guide = new int[SLOTS];

  /** Some weight must be above zero. */
  public WeightedChoice(double[] weights) {
    upTo = weights.clone();
    for (int index = 1; index < upTo.length; index++) {
      upTo[index] += upTo[index - 1];
    }
    double total = upTo[upTo.length - 1];
    Arrays.setAll(upTo, index -> upTo[index] / total * SLOTS);
    for (int slot = 0; slot < SLOTS; slot++) {
      guide[slot] = search(slot == 0 ? 0 : guide[slot - 1], slot);
    }
  }

  public int draw(Dice dice) {
    double point = dice.coin() * SLOTS;
    return search(guide[(int) point], point);
  }

  private int search(int from, double point) {
    int index = from;
    while (point >= upTo[index]) {
      index++;
    }
    return index;
  }
}
