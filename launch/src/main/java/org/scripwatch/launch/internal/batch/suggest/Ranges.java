package org.scripwatch.launch.internal.batch.suggest;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.source.YamlText;

/** Finds the ranges of numbers, with room for half the least and twice the most. */
final class Ranges implements Miner {
  private static final Pattern NO_AMOUNT =
      Pattern.compile(
          "(?s).{100,}|.*[a-z]I[dD]|(?i)(.*[^a-z])?(text|content|id|no|nr|number|code|zip|port|phone|year|index|seq|timestamp|reply-(by|with|to))|.*\\.\\d+(\\..*)?");

  /** Not 0042, which is more likely a code. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(0|[1-9]\\d*)(\\.\\d*)?([eE][+-]?\\d{1,2})?");

  /** Larger numbers are ids or times. */
  private static final double LARGEST = 1e9;

  private static final class Amounts {
    final Spread above = new Spread();
    final Spread below = new Spread();
    final Set<String> acts = new TreeSet<>();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;

    /** Which of the numbers were the least or the most so far. */
    final BitSet records = new BitSet();

    long others;

    void add(String value) {
      Double number = NUMBER.matcher(value).matches() ? Double.valueOf(value) : null;
      if (number == null || Math.abs(number) >= LARGEST) {
        others++;
        return;
      }
      (number < 0 ? below : above).add(Math.abs(number));
      records.set((int) count(), number < least || number > most);
      least = Math.min(least, number);
      most = Math.max(most, number);
    }

    long count() {
      return above.count() + below.count();
    }

    /**
     * A steady source sets one or two records in its later half. A counter or a balance sets many
     * more.
     */
    boolean drifts() {
      return records.get((int) count() / 2 + 1, (int) count() + 1).cardinality()
          > Math.min(0.3 * count(), 8);
    }
  }

  private final Map<String, Amounts> byField = new HashMap<>();

  @Override
  public void add(List<Message> conversation) {
    for (Message message : conversation) {
      message
          .fields()
          .forEach(
              (field, value) -> {
                Amounts amounts = byField.computeIfAbsent(field, none -> new Amounts());
                // A field of texts is soon given up, which saves time.
                if (amounts.others <= Candidate.FEWEST * (amounts.count() + Candidate.FEWEST)) {
                  amounts.add(value);
                  amounts.acts.add(message.act());
                }
              });
    }
  }

  @Override
  public List<List<Candidate>> candidates(double support) {
    List<Candidate> found = new ArrayList<>();
    byField.forEach(
        (field, amounts) -> {
          if (amounts.count()
                  >= Math.max(Candidate.FEWEST, support * (amounts.count() + amounts.others))
              && !amounts.drifts()
              && !NO_AMOUNT.matcher(field).matches()
              && !isPathOfAnother(field)
              && (amounts.least != 0 || amounts.most != 0)) {
            found.add(candidate(field, amounts));
          }
        });
    return List.of(found);
  }

  /**
   * The service gives a value both as {@code price} and as {@code offer.price}, and XES as {@code
   * case:price}.
   */
  private boolean isPathOfAnother(String field) {
    String last = field.substring(Math.max(field.lastIndexOf('.'), field.lastIndexOf(':')) + 1);
    return !last.equals(field) && byField.containsKey(last);
  }

  private static Candidate candidate(String field, Amounts amounts) {
    BigDecimal least =
        amounts.least < 0
            ? round(2 * amounts.below.usualMost(), true).negate()
            : round(amounts.least / 2, false);
    BigDecimal most = round(2 * amounts.above.usualMost(), true);
    String value = YamlText.field("this", field);
    return new Candidate(
        field + " range",
        "%s is from %s to %s.".formatted(field, least.toPlainString(), most.toPlainString()),
        amounts.count(),
        "when: {message: {%swhere: %s}}"
            .formatted(
                amounts.acts.size() > 5 ? "" : "act: " + YamlText.oneOrMore(amounts.acts) + ", ",
                YamlText.of("has(" + value + ")")),
        "require: {message: {where: %s}}"
            .formatted(
                YamlText.of(
                    "%s >= %s && %s <= %s"
                        .formatted(value, least.toPlainString(), value, most.toPlainString()))));
  }

  /** To 1, 2 or 5 times a power of ten. */
  private static BigDecimal round(double amount, boolean isUp) {
    if (amount < 1 / LARGEST) {
      return isUp && amount > 0 ? BigDecimal.ONE.movePointLeft(9) : BigDecimal.ZERO;
    }
    BigDecimal exact = BigDecimal.valueOf(amount);
    int power = exact.precision() - exact.scale() - 1;
    List<BigDecimal> steps =
        Stream.of(1, 2, 5, 10)
            .map(step -> BigDecimal.valueOf(step).scaleByPowerOfTen(power).stripTrailingZeros())
            .toList();
    return (isUp ? steps : Lists.reverse(steps))
        .stream()
            .filter(step -> isUp ? step.compareTo(exact) >= 0 : step.compareTo(exact) <= 0)
            .findFirst()
            .orElseThrow();
  }
}
