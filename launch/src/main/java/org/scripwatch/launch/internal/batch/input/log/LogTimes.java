package org.scripwatch.launch.internal.batch.input.log;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Reads a log's times, row by row. Only the whole log can tell whether days or months come first.
 */
final class LogTimes {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,19}([.,]\\d{1,20})?|\\d\\.\\d{1,20}E\\d\\d?");
  private static final Pattern BARE_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d(\\d{6})?");
  private static final Map<String, Long> UNITS =
      Map.of("seconds", 1000L, "milliseconds", 1L, "spreadsheet", 86_400_000L);
  private static final LocalDateTime SPREADSHEET_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();

  /** The year 10000, which keeps the arithmetic on deadlines far from overflowing. */
  private static final long LATEST = 253_402_300_800_000L;

  private final Scenario scenario;
  private final LongFunction<String> places;
  private final Consumer<String> warnings;
  private final ZoneId zone;
  private final String format;
  private final @Nullable DateTimeFormatter pattern;
  private final Set<String> warned = new HashSet<>();
  private final LongStream.Builder dayFirst = LongStream.builder();
  private final LongStream.Builder monthFirst = LongStream.builder();
  private final IntStream.Builder swappableRows = IntStream.builder();
  private final IntStream.Builder fractions = IntStream.builder();
  private int count;
  private int nanos;
  private boolean isOfField;
  private boolean counted;
  private long line;
  private String text = "";
  private long dayFirstLine;
  private long monthFirstLine;
  private @Nullable BadInputException doubt;

  LogTimes(Scenario scenario, LongFunction<String> places, Consumer<String> warnings) {
    this.scenario = scenario;
    this.places = places;
    this.warnings = warnings;
    try {
      zone = scenario.text(Key.TIME_ZONE).map(ZoneId::of).orElse(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw scenario.refusal(Key.TIME_ZONE, "a zone such as Europe/Paris, UTC or +02:00");
    }
    format = scenario.text(Key.TIME_FORMAT).orElse("");
    pattern = format.isEmpty() || UNITS.containsKey(format) ? null : pattern();
  }

  /** Takes the time of the next row, which is empty if it has none. */
  void add(String cell, long rowLine) {
    moveTo(cell, rowLine, false);
    try {
      long millis =
          text.isEmpty()
              ? 0
              : pattern != null
                  ? millis(formatted(pattern, text))
                  : isNumber() ? number() : spelled();
      if (millis <= -LATEST || millis >= LATEST) {
        throw unreadable();
      }
      dayFirst.add(text.isEmpty() ? LogOrder.NO_TIME : millis);
      fractions.add(nanos);
      count++;
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw unreadable();
    }
  }

  /**
   * Takes a field that is declared as a time, since it too may tell whether days come first, or
   * leave that open.
   */
  void noteField(String cell, long rowLine) {
    moveTo(cell, rowLine, true);
    WrittenTime time = pattern != null && fits(pattern, text) ? null : spelledIn(text);
    if (time != null && time.swappable()) {
      try {
        spelled();
      } catch (DateTimeException e) {
        throw unreadable();
      }
    }
  }

  /** Once the whole log is read, such a field in ISO 8601. One that is no time stays as it is. */
  String inIso(String cell) {
    String field = cell.replace('\u202F', ' ');
    try {
      if (pattern != null && fits(pattern, field)) {
        return formatted(pattern, field).instantIn(zone).toString();
      }
      WrittenTime time = spelledIn(field);
      return time == null
          ? cell
          : (time.swappable() && monthFirstLine > 0 ? time.swapped() : time)
              .instantIn(zone)
              .toString();
    } catch (DateTimeException noTime) {
      return cell;
    }
  }

  /** Whether a cell is a date that the norms would not take for one. */
  static boolean isOtherThanIso(String cell) {
    return !cell.matches("\\d{4}-\\d\\d-\\d\\d.*")
        && cell.matches("(?s).*\\d{4}.*")
        && spelledIn(cell) != null;
  }

  /** For each row, the nanoseconds that its milliseconds leave out. */
  int[] fractions() {
    return fractions.build().toArray();
  }

  /** Every row's time, in milliseconds since 1970. */
  long[] finish() {
    if (doubt != null && dayFirstLine == 0 && monthFirstLine == 0) {
      throw doubt;
    }
    long[] times = dayFirst.build().toArray();
    if (monthFirstLine > 0) {
      PrimitiveIterator.OfLong swapped = monthFirst.build().iterator();
      swappableRows.build().forEach(row -> times[row] = swapped.nextLong());
    }
    return times;
  }

  private void moveTo(String cell, long rowLine, boolean isField) {
    line = rowLine;
    text = cell.replace('\u202F', ' ');
    isOfField = isField;
    nanos = 0;
  }

  /** A number is left to the norms, for which it is milliseconds. */
  private static @Nullable WrittenTime spelledIn(String field) {
    try {
      return NUMBER.matcher(field).matches() && !BARE_DATE.matcher(field).matches()
          ? null
          : WrittenTime.of(field);
    } catch (DateTimeException noTime) {
      return null;
    }
  }

  private static boolean fits(DateTimeFormatter formatter, String field) {
    try {
      return formatter.parse(field).query(TemporalQueries.localDate()) != null;
    } catch (DateTimeException noFit) {
      return false;
    }
  }

  private DateTimeFormatter pattern() {
    try {
      DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
      // Lenient, dd also reads one digit; but then nothing would tell where MM ends in yyMMdd.
      return (format.contains("Md") || format.contains("dM") ? builder : builder.parseLenient())
          .appendPattern(format)
          .parseDefaulting(ChronoField.ERA, 1)
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw badFormat();
    }
  }

  private WrittenTime formatted(DateTimeFormatter formatter, String cell) {
    TemporalAccessor parsed = formatter.parse(cell);
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime clock = parsed.query(TemporalQueries.localTime());
    if (date == null || (clock == null && parsed.isSupported(ChronoField.MINUTE_OF_HOUR))) {
      throw badFormat();
    } else if (date.getYear() < 100) {
      throw new DateTimeException("the year has two digits");
    }
    ZoneId offset = parsed.query(TemporalQueries.offset());
    return new WrittenTime(
        date.getYear(),
        date.getMonthValue(),
        date.getDayOfMonth(),
        false,
        requireNonNullElse(clock, LocalTime.MIDNIGHT),
        offset != null ? offset : parsed.query(TemporalQueries.zone()));
  }

  /** A count of seconds may pass through values that look like 20141022. */
  private boolean isNumber() {
    return !format.isEmpty()
        || (NUMBER.matcher(text).matches() && (counted || !BARE_DATE.matcher(text).matches()));
  }

  private long number() {
    if (!NUMBER.matcher(text).matches()) {
      throw unreadable();
    }
    counted = true;
    BigDecimal number = new BigDecimal(text.replace(',', '.'));
    Long unit = UNITS.get(format);
    if (unit != null) {
      long millis = whole(number.multiply(BigDecimal.valueOf(unit)), RoundingMode.HALF_UP);
      return format.equals("spreadsheet")
          ? millis(SPREADSHEET_ZERO.plus(Duration.ofMillis(millis)), null)
          : millis;
    }
    int digits = number.precision() - number.scale();
    if (digits < 9) {
      warn(
          "is read as seconds since 1970; if that is wrong, give --time-format milliseconds, or spreadsheet for a spreadsheet's days");
    }
    // From 1973 to 5138, seconds have 9 to 11 digits, milliseconds 12 to 14, up to nanoseconds.
    return whole(
        number.movePointLeft(3 * Math.max(-1, Math.min(2, digits / 3 - 4))), RoundingMode.FLOOR);
  }

  private long whole(BigDecimal millis, RoundingMode rounding) {
    BigDecimal whole = millis.setScale(0, rounding);
    nanos = millis.subtract(whole).movePointRight(6).intValue();
    return whole.longValueExact();
  }

  private long spelled() {
    WrittenTime time = WrittenTime.of(text);
    if (time == null) {
      throw unreadable();
    } else if (time.swappable() && time.day() != time.month()) {
      if (time.month() > 12) {
        time = time.swapped();
        monthFirstLine = line;
      } else if (time.day() > 12) {
        dayFirstLine = line;
      } else if (dayFirstLine == 0) {
        keepOtherReading(time.swapped());
      }
    }
    long millis = millis(time);
    if (dayFirstLine > 0 && monthFirstLine > 0) {
      throw error(
          "cannot be read: the day comes first on line %s, but the month on line %s; write all dates alike"
              .formatted(dayFirstLine, monthFirstLine));
    }
    return millis;
  }

  private void keepOtherReading(WrittenTime other) {
    if (!isOfField) {
      swappableRows.add(count);
      monthFirst.add(millis(other));
    }
    if (doubt == null) {
      doubt =
          error(
              "could have its day or its month first, and no row tells which; give --time-format '%s' or '%s'"
                  .formatted(likelyFormat("dd$1MM$2"), likelyFormat("MM$1dd$2")));
    }
  }

  /** The pattern of the current time, as far as it is a common one. */
  private String likelyFormat(String dayAndMonth) {
    boolean halfDays = text.matches("(?i).*[ap]m");
    return text.replaceFirst("(?i)[ap]m$", "a")
        .replaceFirst("^\\d+(\\D+)\\d+(\\D+)", dayAndMonth)
        .replaceFirst("\\d\\d(\\d\\d)?", text.matches("(\\d+\\D+){2}\\d{4}.*") ? "yyyy" : "yy")
        .replaceFirst("\\d+([:.])\\d+", halfDays ? "hh$1mm" : "HH$1mm")
        .replaceFirst("(?<=mm.)\\d+", "ss")
        .replaceFirst("(?<=ss[.,])\\d+", "SSS");
  }

  private long millis(WrittenTime time) {
    nanos = time.clock().get(ChronoField.NANO_OF_SECOND) % 1_000_000;
    return millis(time.local(), time.zone());
  }

  private long millis(LocalDateTime local, @Nullable ZoneId written) {
    ZoneId in = requireNonNullElse(written, zone);
    int offsets = in instanceof ZoneOffset ? 1 : in.getRules().getValidOffsets(local).size();
    if (offsets == 0) {
      warn(
          "was skipped by the clocks of "
              + in
              + "; such times are read as if they had not yet been put forward");
    } else if (offsets > 1) {
      warn(
          "came twice in "
              + in
              + ", when the clocks went back; such times are read as the first of the two");
    }
    return local.atZone(in).toInstant().toEpochMilli();
  }

  private void warn(String what) {
    if (warned.add(what)) {
      warnings.accept(places.apply(line) + ": " + subject() + what);
    }
  }

  private BadInputException unreadable() {
    return error(
        format.isEmpty()
            ? "cannot be read; write it as 2026-01-31T14:30:00Z, or give --time-format"
            : "does not fit --time-format '" + format + "'");
  }

  private BadInputException badFormat() {
    return scenario.refusal(
        Key.TIME_FORMAT,
        "seconds, milliseconds, spreadsheet, or a pattern such as 'dd/MM/yyyy HH:mm:ss' (MM is the month, mm the minute, and hh needs a for AM or PM)");
  }

  private BadInputException error(String what) {
    return new BadInputException(places.apply(line), subject() + what);
  }

  private String subject() {
    return "the time '" + ColumnNames.brief(text) + "' ";
  }
}
