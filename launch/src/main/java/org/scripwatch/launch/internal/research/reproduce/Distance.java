package org.scripwatch.launch.internal.research.reproduce;

import org.apache.commons.math3.util.MathArrays;

/**
 * The Euclidean distance between distributions, and its square. The paper calls both by one name.
 */
final class Distance {
  private Distance() {}

  static double plain(double[] some, double[] others) {
    return MathArrays.distance(some, others);
  }

  static double squared(int[] holders, int agents, double[] shares) {
    double each = 1.0 / agents;
    double sum = 0;
    for (int balance = 0; balance < holders.length; balance++) {
      double gap = holders[balance] * each - shares[balance];
      sum += gap * gap;
    }
    return sum;
  }
}
