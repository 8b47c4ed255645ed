package org.scripwatch.launch.internal.batch.input.log;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as it is written, in any of the usual spellings.
 *
 * @param swappable whether the year came last, so that day and month may be the other way round
 * @param zone null if none is written
 */
record WrittenTime(
    int year, int month, int day, boolean swappable, LocalTime clock, @Nullable ZoneId zone) {
  private static final String ZONE =
      " ?(?<zone>Z|(?:UTC|GMT)? ?[+-]\\d\\d?(?::?\\d\\d)?|UTC|GMT)?(?: UTC)?(?: ?\\[?(?<region>[a-z]+/[\\w/+-]+|(?<=\\[)UTC)]?)?";
  private static final String CLOCK =
      "(?:(?:T|_|,? +(?:at )?)(?<h>\\d\\d?)[:.](?<m>\\d\\d)(?:[:.](?<s>\\d\\d)(?:[.,:](?<f>\\d{1,9}))?)?"
          + "(?: ?(?<half>[ap])\\.?m\\.?)?"
          + ZONE
          + ")?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";

  private static final Pattern YEAR_LAST =
      spelling("(?<day>\\d\\d?)[-/.] ?(?<month>\\d\\d?)[-/.] ?" + YEAR + CLOCK);
  private static final List<Pattern> SPELLINGS =
      List.of(
          spelling("(?<year>\\d{4})[-/.](?<month>\\d\\d?|[a-z]{3})[-/.](?<day>\\d\\d?)" + CLOCK),
          YEAR_LAST,
          spelling(
              WEEKDAY + "(?<day>\\d\\d?)\\.?[-/ ]?(?<month>[a-z]{3,9})[.,]?[-/ ]?" + YEAR + CLOCK),
          spelling(WEEKDAY + "(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?),? " + YEAR + CLOCK),
          spelling(
              "(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:[T ]?(?<h>\\d\\d)(?<m>\\d\\d)"
                  + "(?:(?<s>\\d\\d)[.,]?(?<f>\\d{1,9})?)?(?<half>)"
                  + ZONE
                  + ")?"));

  /** Null if it has none of the spellings; throws {@link DateTimeException} at 25 o'clock. */
  static @Nullable WrittenTime of(String text) {
    for (Pattern spelling : SPELLINGS) {
      Matcher parts = spelling.matcher(text);
      if (parts.matches()) {
        int year = number(parts.group("year"));
        // Two digits are read as POSIX reads them.
        int century = parts.group("year").length() > 2 ? 0 : year < 69 ? 2000 : 1900;
        return new WrittenTime(
            century + year,
            month(parts.group("month")),
            number(parts.group("day")),
            spelling.equals(YEAR_LAST),
            clock(parts),
            zone(parts));
      }
    }
    return null;
  }

  WrittenTime swapped() {
    return new WrittenTime(year, day, month, swappable, clock, zone);
  }

  LocalDateTime local() {
    return LocalDate.of(year, month, day).atTime(clock);
  }

  /** Given the zone of times that name none. */
  Instant instantIn(ZoneId usual) {
    return local().atZone(requireNonNullElse(zone, usual)).toInstant();
  }

  private static Pattern spelling(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }

  private static int month(String word) {
    if (Character.isDigit(word.charAt(0))) {
      return number(word);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(word.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException("no such month"))
        .getValue();
  }

  private static LocalTime clock(Matcher parts) {
    int hour = number(parts.group("h"));
    String half = requireNonNullElse(parts.group("half"), "");
    if (!half.isEmpty() && hour <= 12) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction = requireNonNullElse(parts.group("f"), "") + "000000000";
    return LocalTime.of(
        hour, number(parts.group("m")), number(parts.group("s")), number(fraction.substring(0, 9)));
  }

  private static @Nullable ZoneId zone(Matcher parts) {
    String zone = parts.group("zone");
    if (zone == null) {
      return parts.group("region") == null ? null : ZoneId.of(parts.group("region"));
    }
    int sign = Math.max(zone.indexOf('+'), zone.indexOf('-'));
    if (sign < 0) {
      return ZoneOffset.UTC;
    }
    int digits = number(zone.substring(sign).replace(":", ""));
    return zone.length() - sign <= 3
        ? ZoneOffset.ofHours(digits)
        : ZoneOffset.ofHoursMinutes(digits / 100, digits % 100);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
