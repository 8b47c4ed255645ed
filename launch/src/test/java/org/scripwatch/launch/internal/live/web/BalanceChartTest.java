package org.scripwatch.launch.internal.live.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.replica.overview.ObligationCounts;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.launch.internal.output.page.BalanceChart;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

class BalanceChartTest {
  private static Settings settings(String payout) {
    Map<String, String> stored =
        new HashMap<>(Settings.read(Scenario.empty(), 10, true, warning -> {}).toMap());
    stored.putAll(Map.of("payout", payout, "threshold", "5", "bad-rate", "0.2"));
    return Settings.fromMap(stored, true);
  }

  private static BalanceChart spread(Settings settings, int... balances) {
    var accounts =
        Arrays.stream(balances).mapToObj(b -> new Overview.Account("m", b, false, false)).toList();
    var overview =
        new Overview(
            0,
            accounts,
            Map.of(),
            List.of(),
            Map.of(),
            Map.of(),
            List.of(),
            Map.of(),
            Map.of(),
            ObligationCounts.NONE,
            Coverage.NONE);
    Forecast.Shares predicted = new Forecast(settings).of(overview);
    return BalanceChart.of(
        Arrays.stream(balances).boxed().toList(),
        settings.money(),
        predicted.byUnits(),
        predicted.refusal());
  }

  @Test
  void thePredictionFollowsTodaysAverageAndIsEvenAtHalfTheCap() {
    Settings settings = settings("single");
    int cap = settings.money().cap();
    BalanceChart spread = spread(settings, 0, 0, cap, cap);
    assertThat(spread.bars()).hasSize(cap + 1);
    assertThat(spread.bars())
        .extracting(BalanceChart.Bar::members)
        .startsWith("2", "0")
        .endsWith("2");
    assertThat(spread.bars())
        .extracting(BalanceChart.Bar::expected)
        .containsOnly(Numbers.decimal(4.0 / (cap + 1)));
  }

  @Test
  void balancesAreShownWhereTheoryRefuses() {
    Settings settings = settings("split");
    int cap = settings.money().cap();
    BalanceChart spread = spread(settings, cap - 1, cap);
    assertThat(spread.predicted()).isFalse();
    assertThat(spread.refusal()).contains("threshold");
    assertThat(spread.bars()).extracting(BalanceChart.Bar::members).endsWith("1", "1");
  }
}
