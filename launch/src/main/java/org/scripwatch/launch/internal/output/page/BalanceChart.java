package org.scripwatch.launch.internal.output.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scripwatch.scrip.internal.settings.Money;

/**
 * The members by their balance, beside the prediction, laid out for a chart that the browser draws.
 *
 * @param predicted whether the bars have a prediction
 * @param refusal why they have none, or an empty text
 */
public record BalanceChart(
    List<Bar> bars, String width, String most, boolean predicted, String refusal) {
  private static final int MOST_BARS = 40;
  private static final int MOST_LABELS = 8;

  /** One range of balances. Places are percentages of the chart, from its top left. */
  public record Bar(
      String tokens,
      String members,
      String expected,
      String label,
      String left,
      String middle,
      String top,
      String height,
      String expectedTop) {}

  /**
   * Lays out the chart.
   *
   * @param balances each member's, in units
   * @param shares the predicted share of members at each number of units; empty if there is a
   *     refusal
   */
  public static BalanceChart of(
      List<Integer> balances, Money money, List<Double> shares, String refusal) {
    int step = money.cap() / MOST_BARS + 1;
    int count = money.cap() / step + 1;
    double[] held = new double[count];
    double[] expected = new double[count];
    balances.forEach(units -> held[Math.max(0, Math.min(units, money.cap())) / step]++);
    for (int units = 0; units < shares.size(); units++) {
      expected[units / step] += shares.get(units) * balances.size();
    }
    double most = Math.ceil(Math.max(highest(held), highest(expected)));
    int labelEvery = (count + MOST_LABELS - 1) / MOST_LABELS;
    List<Bar> bars = new ArrayList<>();
    for (int bar = 0; bar < count; bar++) {
      int last = Math.min((bar + 1) * step - 1, money.cap());
      String from = Numbers.decimal(money.tokens(bar * (long) step));
      bars.add(
          new Bar(
              last > bar * step ? from + " to " + Numbers.decimal(money.tokens(last)) : from,
              Numbers.decimal(held[bar]),
              Numbers.decimal(expected[bar]),
              bar % labelEvery == 0 ? from : "",
              Numbers.place((bar + 0.1) / count),
              Numbers.place((bar + 0.5) / count),
              Numbers.place(1 - held[bar] / most),
              Numbers.place(held[bar] / most),
              Numbers.place(1 - expected[bar] / most)));
    }
    return new BalanceChart(
        bars,
        Numbers.place(0.8 / count),
        Numbers.count((long) most, "member"),
        refusal.isEmpty(),
        refusal);
  }

  private static double highest(double[] values) {
    return Arrays.stream(values).reduce(1, Math::max);
  }
}
