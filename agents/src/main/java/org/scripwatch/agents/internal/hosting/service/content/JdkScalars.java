package org.scripwatch.agents.internal.hosting.service.content;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Instance;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Level;

/**
 * The objects that stand for one value, such as a number or a date, by the serialised forms that
 * Java documents.
 */
final class JdkScalars {
  private static final int LONGEST_NUMBER_BYTES = 1024;
  private static final int LONGEST_BUFFER = 10_000;

  private JdkScalars() {}

  /** Empty for any other object, and for one whose data make no sense. */
  static Optional<Object> of(Instance object) {
    try {
      for (Level level : object.levels()) {
        Object value = of(level, object);
        if (value instanceof String
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof Character) {
          return Optional.of(value);
        }
      }
    } catch (BufferUnderflowException
        | DateTimeException
        | ArithmeticException
        | NumberFormatException forged) {
      // Its receiver could not read it either.
    }
    return Optional.empty();
  }

  private static @Nullable Object of(Level level, Instance object) {
    return switch (level.type.name()) {
      case "java.lang.Boolean",
          "java.lang.Byte",
          "java.lang.Character",
          "java.lang.Short",
          "java.lang.Integer",
          "java.lang.Long",
          "java.lang.Float",
          "java.lang.Double",
          "java.util.concurrent.atomic.AtomicInteger",
          "java.util.concurrent.atomic.AtomicLong" ->
          level.get("value");
      case "java.lang.StringBuffer" -> start(level.get("value"), level.get("count"));
      case "java.lang.StringBuilder" ->
          level.objects.isEmpty() ? null : start(level.objects.get(0), dataOf(level).getInt());
      case "java.math.BigInteger" -> integerOf(level);
      case "java.math.BigDecimal" ->
          level.get("intVal") instanceof Instance digits
                  && level.get("scale") instanceof Integer scale
                  && integerOf(digits.levels().get(digits.levels().size() - 1))
                      instanceof BigInteger whole
              ? new BigDecimal(whole, scale)
              : null;
      case "java.util.UUID" ->
          level.get("mostSigBits") instanceof Long high
                  && level.get("leastSigBits") instanceof Long low
              ? new UUID(high, low).toString()
              : null;
      case "java.util.Date" ->
          Instant.ofEpochMilli(dataOf(level).getLong()).plusNanos(nanosOf(object)).toString();
      case "java.util.Calendar" ->
          level.get("time") instanceof Long time ? Instant.ofEpochMilli(time).toString() : null;
      case "java.time.Ser" -> timeOf(dataOf(level));
      case "jade.core.AID" -> level.get("name");
      default -> null;
    };
  }

  private static @Nullable String start(Object text, Object length) {
    return text instanceof String whole
            && length instanceof Integer end
            && end >= 0
            && end <= whole.length()
        ? whole.substring(0, Math.min(end, LONGEST_BUFFER))
        : null;
  }

  private static @Nullable Object integerOf(Level level) {
    if (level.get("magnitude") instanceof ByteBuffer digits
        && level.get("signum") instanceof Integer sign
        && digits.remaining() <= LONGEST_NUMBER_BYTES) {
      byte[] magnitude = new byte[digits.remaining()];
      digits.duplicate().get(magnitude);
      return new BigInteger(sign, magnitude);
    }
    return null;
  }

  private static int nanosOf(Instance date) {
    return date.levels().size() > 1
            && date.levels().get(1).type.name().equals("java.sql.Timestamp")
            && date.levels().get(1).get("nanos") instanceof Integer nanos
        ? nanos
        : 0;
  }

  private static ByteBuffer dataOf(Level level) {
    return level.data == null ? ByteBuffer.allocate(0) : level.data.duplicate();
  }

  /** A duration counts in milliseconds, and a time with an offset as its instant. */
  private static @Nullable Object timeOf(ByteBuffer data) {
    return switch (data.get()) {
      case 1 -> Duration.ofSeconds(data.getLong(), data.getInt()).toMillis();
      case 2 -> Instant.ofEpochSecond(data.getLong(), data.getInt()).toString();
      case 3 -> dateOf(data).toString();
      case 4 -> timeOfDay(data).toString();
      case 5 -> dateOf(data).atTime(timeOfDay(data)).toString();
      case 6, 10 -> dateOf(data).atTime(timeOfDay(data)).toInstant(offsetOf(data)).toString();
      default -> null;
    };
  }

  private static LocalDate dateOf(ByteBuffer data) {
    return LocalDate.of(data.getInt(), data.get(), data.get());
  }

  /** The last part that is not zero is written as its complement. */
  private static LocalTime timeOfDay(ByteBuffer data) {
    int[] parts = new int[3];
    for (int index = 0; index < parts.length; index++) {
      parts[index] = data.get();
      if (parts[index] < 0) {
        parts[index] = ~parts[index];
        return LocalTime.of(parts[0], parts[1], parts[2]);
      }
    }
    return LocalTime.of(parts[0], parts[1], parts[2], data.getInt());
  }

  private static ZoneOffset offsetOf(ByteBuffer data) {
    int quarters = data.get();
    return ZoneOffset.ofTotalSeconds(quarters == Byte.MAX_VALUE ? data.getInt() : quarters * 900);
  }
}
