package org.scripwatch.input.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;

/** Turns decimals into the small fractions that integer money needs. */
public final class Fractions {
  private static final BigFraction TOLERANCE = new BigFraction(1, 100_000);

  private Fractions() {}

  public static BigFraction exactly(BigDecimal decimal) {
    return new BigFraction(decimal.unscaledValue())
        .multiply(new BigFraction(10).pow(-decimal.scale()));
  }

  /** The fraction with the smallest terms within 0.001% of a positive number. */
  public static BigFraction simplestNear(BigFraction number) {
    BigFraction slack = number.multiply(TOLERANCE);
    return simplestBetween(number.subtract(slack), number.add(slack));
  }

  /** Follows the continued fractions of both ends until they part. */
  private static BigFraction simplestBetween(BigFraction low, BigFraction high) {
    BigFraction floor = new BigFraction(low.getNumerator().divide(low.getDenominator()));
    if (floor.equals(low)) {
      return floor;
    }
    if (floor.add(1).compareTo(high) <= 0) {
      return floor.add(1);
    }
    return floor.add(
        simplestBetween(high.subtract(floor).reciprocal(), low.subtract(floor).reciprocal())
            .reciprocal());
  }

  public static String spell(BigFraction fraction) {
    return fraction.getDenominator().equals(BigInteger.ONE)
        ? fraction.getNumerator().toString()
        : fraction.getNumerator() + "/" + fraction.getDenominator();
  }

  /** The shortest decimal that reads back as the same number. */
  public static String spell(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
