package org.scripwatch.norms.internal.declare;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * How far apart two events must be, as Declare writes it: {@code 2,10,m} is from two to ten
 * minutes.
 */
record TimeCondition(BigDecimal leastMillis, Optional<BigDecimal> mostMillis) {
  static final TimeCondition NONE = new TimeCondition(BigDecimal.ZERO, Optional.empty());

  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?i)\\s*(\\d{1,10}(?:\\.\\d{1,9})?)\\s*,\\s*(\\d{1,10}(?:\\.\\d{1,9})?)\\s*,\\s*([smhd])\\s*");
  private static final long[] UNITS = {1000, 60_000, 3_600_000, 86_400_000};
  private static final BigDecimal LONGEST_WITHIN =
      BigDecimal.valueOf(Duration.ofDays(100_000).toMillis());
  private static final String TIME = "[\"" + FieldTypes.TIME_FIELD + "\"]";

  /** A live message has no such field, and must not be accused for that. */
  private static final String HAS_NO_TIME = "!has(this" + TIME + ")";

  static boolean isOne(String text) {
    return WRITTEN.matcher(text).matches();
  }

  static TimeCondition parse(String text, String place) {
    if (text.isBlank()) {
      return NONE;
    }
    Matcher parts = WRITTEN.matcher(text);
    if (!parts.matches()
        || new BigDecimal(parts.group(1)).compareTo(new BigDecimal(parts.group(2))) > 0) {
      throw new BadInputException(
          place,
          "expected a time condition such as 2,10,m (the least, the most, and s, m, h or d) but found '"
              + text.strip()
              + "'");
    }
    BigDecimal unit =
        BigDecimal.valueOf(UNITS["smhd".indexOf(parts.group(3).toLowerCase(Locale.ROOT))]);
    return new TimeCondition(
        new BigDecimal(parts.group(1)).multiply(unit),
        Optional.of(new BigDecimal(parts.group(2)).multiply(unit)));
  }

  boolean hasLeast() {
    return leastMillis.signum() > 0;
  }

  /**
   * The upper bound as the key {@code within} after a comma; empty if it has none, or none that
   * fits there.
   */
  String within() {
    return mostMillis
        .filter(
            most ->
                most.signum() > 0
                    && most.stripTrailingZeros().scale() <= 0
                    && most.compareTo(LONGEST_WITHIN) <= 0)
        .map(most -> ", within: " + YamlText.duration(most.longValue()))
        .orElse("");
  }

  /**
   * The bounds as terms of a {@code where}.
   *
   * @param hasWithin whether {@link #within} applies to the pattern
   * @param excuses whether a message that fits counts in favour of the judged one
   */
  List<String> terms(boolean isThatLater, boolean hasWithin, boolean excuses) {
    List<String> terms = new ArrayList<>();
    if (hasLeast()) {
      terms.add(gap(isThatLater) + " >= " + plain(leastMillis));
    }
    mostMillis
        .filter(most -> !hasWithin || within().isEmpty())
        .ifPresent(most -> terms.add(gap(isThatLater) + " <= " + plain(most)));
    return excuses && !terms.isEmpty()
        ? List.of("(" + HAS_NO_TIME + " || " + String.join(" && ", terms) + ")")
        : terms;
  }

  /** A {@code where} that holds for an earlier message that lies beyond the upper bound. */
  Optional<String> tooLongAgo(boolean excuses) {
    return mostMillis.map(
        most -> (excuses ? HAS_NO_TIME + " || " : "") + gap(false) + " > " + plain(most));
  }

  /** One that holds for an earlier message that lies at the lower bound or beyond it. */
  String longEnoughAgo() {
    return gap(false) + " >= " + plain(leastMillis);
  }

  private static String gap(boolean isThatLater) {
    return isThatLater ? "that" + TIME + " - this" + TIME : "this" + TIME + " - that" + TIME;
  }

  private static String plain(BigDecimal millis) {
    return millis.stripTrailingZeros().toPlainString();
  }
}
