package org.scripwatch.launch.internal.live.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.internal.settings.Money;

/**
 * The members by their balance, beside the prediction, laid out for a chart that the browser draws.
 *
 * @param predicted whether the bars have a prediction
 * @param refusal why they have none, or an empty text
 */
record BalanceChart(List<Bar> bars, String width, String most, boolean predicted, String refusal) {
  private static final int MOST_BARS = 40;
  private static final int MOST_LABELS = 8;

  /** One range of balances. Places are percentages of the chart, from its top left. */
  record Bar(
      String tokens,
      String members,
      String expected,
      String label,
      String left,
      String middle,
      String top,
      String height,
      String expectedTop) {}

  static BalanceChart of(Overview overview, Money money, Forecast.Shares shares) {
    int step = money.cap() / MOST_BARS + 1;
    int count = money.cap() / step + 1;
    double[] held = new double[count];
    double[] expected = new double[count];
    overview
        .accounts()
        .forEach(a -> held[Math.max(0, Math.min(a.balance(), money.cap())) / step]++);
    for (int units = 0; units < shares.byUnits().size(); units++) {
      expected[units / step] += shares.byUnits().get(units) * overview.accounts().size();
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
              percent((bar + 0.1) / count),
              percent((bar + 0.5) / count),
              percent(1 - held[bar] / most),
              percent(held[bar] / most),
              percent(1 - expected[bar] / most)));
    }
    return new BalanceChart(
        bars,
        percent(0.8 / count),
        Numbers.count((long) most, "member"),
        shares.refusal().isEmpty(),
        shares.refusal());
  }

  private static double highest(double[] values) {
    return Arrays.stream(values).reduce(1, Math::max);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
