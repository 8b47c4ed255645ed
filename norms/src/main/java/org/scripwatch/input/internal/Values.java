package org.scripwatch.input.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;

/** How numbers, switches and durations are written. An empty result means "not like that". */
public final class Values {
  // The lengths keep exact arithmetic quick, and still cover every double.
  private static final String DECIMAL =
      "([+-]?(?:\\d{1,400}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,3})?)";
  private static final Pattern NUMBER = Pattern.compile(DECIMAL + "(?: ?/ ?" + DECIMAL + ")?");
  private static final Pattern DURATION = Pattern.compile(DECIMAL + " ?([a-z]+)");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ms", ChronoUnit.MILLIS,
          "s", ChronoUnit.SECONDS,
          "m", ChronoUnit.MINUTES,
          "h", ChronoUnit.HOURS,
          "d", ChronoUnit.DAYS);

  private Values() {}

  /** Reads {@code 0.2}, {@code 1/5} or {@code 2e-1} without rounding. */
  public static Optional<BigFraction> fraction(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return Optional.empty();
    }
    BigDecimal below = number.group(2) == null ? BigDecimal.ONE : new BigDecimal(number.group(2));
    if (below.signum() == 0) {
      return Optional.empty();
    }
    BigDecimal above = new BigDecimal(number.group(1));
    return Optional.of(Fractions.exactly(above).divide(Fractions.exactly(below)));
  }

  public static Optional<Double> number(String text) {
    // Adding zero turns a negative zero, which would not survive being written, into zero.
    return fraction(text).map(exact -> decimal(exact).doubleValue() + 0.0).filter(Double::isFinite);
  }

  public static Optional<Long> whole(String text) {
    return fraction(text).flatMap(Values::whole);
  }

  private static Optional<Long> whole(BigFraction number) {
    return Optional.of(number.getNumerator())
        .filter(above -> number.equals(new BigFraction(above)) && above.bitLength() < Long.SIZE)
        .map(above -> above.longValueExact());
  }

  public static Optional<Boolean> flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  public static Optional<Duration> duration(String text) {
    Matcher duration = DURATION.matcher(text);
    ChronoUnit unit = duration.matches() ? UNITS.get(duration.group(2)) : null;
    if (unit == null) {
      return Optional.empty();
    }
    BigFraction amount = Fractions.exactly(new BigDecimal(duration.group(1)));
    return whole(amount.multiply(unit.getDuration().toNanos())).map(Duration::ofNanos);
  }

  private static BigDecimal decimal(BigFraction number) {
    return new BigDecimal(number.getNumerator())
        .divide(new BigDecimal(number.getDenominator()), MathContext.DECIMAL128);
  }
}
