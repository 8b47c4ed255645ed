package org.scripwatch.launch.internal.output.conversation;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Values;

/** Times of day as people read and type them, in one zone. */
public record Times(ZoneId zone) {
  /** For a log, whose times belong to no host. */
  public static final Times UTC = new Times(ZoneId.of("UTC"));

  // From Java 23 on, the root locale has no names for zones.
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.ENGLISH);
  private static final DateTimeFormatter MILLIS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS z", Locale.ENGLISH);

  /** In this host's zone. */
  public static Times local() {
    return new Times(ZoneId.systemDefault());
  }

  /** To the second; empty if it is unknown. */
  public String of(OptionalLong time) {
    return time.isEmpty()
        ? ""
        : SECONDS.format(Instant.ofEpochMilli(time.getAsLong()).atZone(zone));
  }

  /** The same with any milliseconds. */
  public String exactly(OptionalLong time) {
    return time.isEmpty() || time.getAsLong() % 1000 == 0
        ? of(time)
        : MILLIS.format(Instant.ofEpochMilli(time.getAsLong()).atZone(zone));
  }

  /**
   * Reads a date, a time, or how long ago that was. An empty text is no time.
   *
   * @param place what an error calls the text
   * @param isEnd whether a date, a minute or a second stands for its last millisecond
   */
  public OptionalLong read(String text, String place, boolean isEnd, long now) {
    String given = text.strip();
    if (given.isEmpty()) {
      return OptionalLong.empty();
    }
    Optional<Duration> ago = Values.duration(given);
    try {
      return OptionalLong.of(
          ago.isPresent()
              ? now - ago.get().toMillis()
              : millisOf(given.replaceFirst("^(\\S+) (?=\\d)", "$1T"), isEnd));
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadInputException(
          place,
          "'"
              + Snippet.head(given, 60)
              + "' is no time; write it as 2026-01-31, 2026-01-31 14:30 or 2026-01-31T14:30:00Z, or as 15m for so long ago");
    }
  }

  private long millisOf(String text, boolean isEnd) {
    if (!text.contains("T")) {
      return LocalDate.parse(text)
              .plusDays(isEnd ? 1 : 0)
              .atStartOfDay(zone)
              .toInstant()
              .toEpochMilli()
          - (isEnd ? 1 : 0);
    }
    // A time that was copied from a page ends in the name of its zone.
    String own = text.replaceFirst(" [A-Z]\\S*$", "");
    Instant start =
        DateTimeFormatter.ISO_DATE_TIME
            .withZone(text.endsWith(" UTC") ? ZoneOffset.UTC : zone)
            .parse(own, Instant::from);
    long first =
        text.endsWith(" UTC") ? start.toEpochMilli() : named(start, text.substring(own.length()));
    long length = own.contains(".") ? 1 : own.matches(".*T\\d\\d:\\d\\d:.*") ? 1000 : 60_000;
    return first + (isEnd ? length - 1 : 0);
  }

  /** When clocks go back, an hour comes twice, and the zone's name tells which is meant. */
  private long named(Instant time, String name) {
    return Stream.of(time, time.atZone(zone).withLaterOffsetAtOverlap().toInstant())
        .map(Instant::toEpochMilli)
        .filter(millis -> of(OptionalLong.of(millis)).endsWith(name))
        .findFirst()
        .orElseThrow(() -> new DateTimeException("it is in another zone"));
  }
}
