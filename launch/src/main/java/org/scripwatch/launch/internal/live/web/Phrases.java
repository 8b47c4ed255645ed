package org.scripwatch.launch.internal.live.web;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.scripwatch.bank.internal.replica.overview.BlockTimes;
import org.scripwatch.bank.internal.replica.overview.Debt;
import org.scripwatch.launch.internal.output.page.Durations;

/** The wording that the live page and {@code status} share. */
final class Phrases {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss z", Locale.ROOT);

  private Phrases() {}

  /** In the node's time zone; empty if it is unknown. */
  static String time(long epochMillis) {
    return epochMillis == BlockTimes.UNKNOWN
        ? ""
        : TIME.format(Instant.ofEpochMilli(epochMillis).atZone(ZoneId.systemDefault()));
  }

  static String debtor(Debt debt) {
    return debt.debtor().isEmpty() ? "somebody" : debt.debtor();
  }

  static String owed(Debt debt) {
    return debt.acts().isEmpty() ? "an answer" : String.join(" or ", debt.acts());
  }

  /** In whole seconds, rounded up. */
  static String due(long millisLeft) {
    return millisLeft == 0
        ? "being checked"
        : "due in "
            + Durations.words(
                1000
                    * LongMath.divide(
                        Math.min(millisLeft, Long.MAX_VALUE / 2), 1000, RoundingMode.UP));
  }
}
