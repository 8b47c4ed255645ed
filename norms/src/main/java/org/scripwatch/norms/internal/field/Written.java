package org.scripwatch.norms.internal.field;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The value of a field that has no declared type. What it is compared with decides how it is read.
 */
record Written(String text) {
  private static final Pattern BARE_EXPONENT = Pattern.compile("\\d++[eE]\\d+");
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .optionalEnd()
          .optionalEnd()
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** A number, a boolean, a time or else the text, going by how it looks. */
  Object natural() {
    if (FieldValues.isNumber(text)) {
      return new BigDecimal(text);
    }
    Instant time = timeIn(text);
    return time != null ? time : FieldValues.plain(text);
  }

  /**
   * Whether it is a number such as 0042 or 12E3, which is more likely a code than an amount.
   * Programs write 1.2E4 or 12e+03.
   */
  boolean isCode() {
    return text.length() > 1
        && ((text.charAt(0) == '0' && Character.isDigit(text.charAt(1)))
            || BARE_EXPONENT.matcher(text).matches())
        && FieldValues.isNumber(text);
  }

  /** Reads an ISO date, with or without a time of day. Without an offset it is in UTC. */
  static @Nullable Instant timeIn(String text) {
    if (text.length() < 10 || text.charAt(4) != '-' || text.charAt(7) != '-') {
      return null;
    }
    try {
      TemporalAccessor time =
          TIME.parseBest(
              text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from, LocalDate::from);
      if (time instanceof OffsetDateTime whole) {
        return whole.toInstant();
      }
      return (time instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) time)
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException noTime) {
      return null;
    }
  }
}
