package org.scripwatch.norms.internal.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The operators of version 3. A value is a {@link Written}, a {@link String}, a {@link BigDecimal},
 * a {@link Boolean}, an {@link Instant}, a list or a {@link Failure}.
 */
final class Operations {
  /** Enough for the sum or product of any two fields, and a bound on the work of a longer term. */
  private static final MathContext PRECISION = new MathContext(2500);

  private static final BigDecimal FARTHEST_MILLIS = BigDecimal.valueOf(Long.MAX_VALUE);

  /** Why a term has no value. */
  enum Failure {
    MISSING,
    MISFIT
  }

  private Operations() {}

  static Object natural(Object value) {
    return value instanceof Written written ? written.natural() : value;
  }

  static @Nullable String textOf(Object value) {
    return value instanceof Written written
        ? written.text()
        : value instanceof String text ? text : null;
  }

  /** What an operator gives that cannot use these operands. */
  static Failure failure(Object one, Object other) {
    return one == Failure.MISSING || other == Failure.MISSING ? Failure.MISSING : Failure.MISFIT;
  }

  static Object equal(Object one, Object other) {
    Object order = order(one, other);
    if (isCode(one) || isCode(other)) {
      String text = textOf(one);
      return order instanceof Failure && (text == null || textOf(other) == null)
          ? order
          : text != null && text.equals(textOf(other));
    }
    return order instanceof Integer sign ? (Object) (sign == 0) : order;
  }

  /** The sign of their difference, or a failure if they are of different types. */
  static Object order(Object one, Object other) {
    Object left = readBeside(one, other);
    Object right = readBeside(other, one);
    if (left instanceof BigDecimal number && right instanceof BigDecimal that) {
      return number.compareTo(that);
    } else if (left instanceof String text && right instanceof String that) {
      return text.compareTo(that);
    } else if (left instanceof Instant time && right instanceof Instant that) {
      return time.compareTo(that);
    } else if (left instanceof Boolean flag && right instanceof Boolean that) {
      return flag.compareTo(that);
    }
    return failure(one, other);
  }

  /** A list may mix types, so only one in which nothing can be compared is a misfit. */
  static Object isIn(Object value, Object list) {
    if (value instanceof Failure || !(list instanceof List<?> items)) {
      return failure(value, list);
    }
    Object result = items.isEmpty() ? false : Failure.MISFIT;
    for (Object item : items) {
      Object equal = equal(value, item);
      if (equal.equals(true)) {
        return true;
      }
      result = equal == Failure.MISFIT || result == Failure.MISSING ? result : equal;
    }
    return result;
  }

  static Object add(Object one, Object other) {
    Object left = natural(one);
    Object right = natural(other);
    if (left instanceof Instant time && right instanceof BigDecimal millis) {
      return timeAt(millisOf(time).add(millis));
    } else if (left instanceof BigDecimal millis && right instanceof Instant time) {
      return timeAt(millisOf(time).add(millis));
    } else if (one instanceof String
        || other instanceof String
        || (left instanceof String && right instanceof String)) {
      return textOf(one) == null || textOf(other) == null
          ? failure(one, other)
          : textOf(one) + textOf(other);
    }
    return ofNumbers(left, right, (number, that) -> number.add(that, PRECISION));
  }

  /** Two times differ by a number of milliseconds. */
  static Object subtract(Object one, Object other) {
    Object left = natural(one);
    Object right = natural(other);
    if (left instanceof Instant time && right instanceof Instant that) {
      return millisOf(time).subtract(millisOf(that));
    } else if (left instanceof Instant time && right instanceof BigDecimal millis) {
      return timeAt(millisOf(time).subtract(millis));
    }
    return ofNumbers(left, right, (number, that) -> number.subtract(that, PRECISION));
  }

  static Object multiply(Object one, Object other) {
    return ofNumbers(one, other, (number, that) -> number.multiply(that, PRECISION));
  }

  static Object divide(Object one, Object other) {
    return ofNumbers(
        one,
        other,
        (number, that) ->
            that.signum() == 0 ? Failure.MISFIT : number.divide(that, MathContext.DECIMAL128));
  }

  static Object asText(Object value) {
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros().toPlainString();
    } else if (value instanceof Failure || value instanceof List) {
      return failure(value, value);
    }
    return value instanceof Written written ? written.text() : value.toString();
  }

  static Object asNumber(Object value) {
    Object read = natural(value instanceof String text ? new Written(text) : value);
    return read instanceof BigDecimal ? read : failure(value, value);
  }

  static BigDecimal millisOf(Instant time) {
    return BigDecimal.valueOf(time.getEpochSecond(), -3).add(BigDecimal.valueOf(time.getNano(), 6));
  }

  static Object timeAt(BigDecimal millis) {
    return millis.abs().compareTo(FARTHEST_MILLIS) > 0
        ? Failure.MISFIT
        : Instant.ofEpochMilli(millis.longValue());
  }

  private static Object ofNumbers(
      Object one, Object other, BiFunction<BigDecimal, BigDecimal, Object> operator) {
    return natural(one) instanceof BigDecimal number && natural(other) instanceof BigDecimal that
        ? operator.apply(number, that)
        : failure(one, other);
  }

  /** Beside a text, a field counts as it is written, unless both are times. */
  private static Object readBeside(Object value, Object other) {
    if (value instanceof String text) {
      return natural(other) instanceof Instant
          ? Objects.<Object>requireNonNullElse(Written.timeIn(text), text)
          : text;
    } else if (value instanceof Written written && other instanceof String text) {
      return Written.timeIn(text) != null && written.natural() instanceof Instant time
          ? time
          : written.text();
    }
    return natural(value);
  }

  private static boolean isCode(Object value) {
    return value instanceof Written written && written.isCode();
  }
}
