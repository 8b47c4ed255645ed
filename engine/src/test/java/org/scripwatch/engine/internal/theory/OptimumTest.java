package org.scripwatch.engine.internal.theory;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.engine.internal.theory.Given.settings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.scrip.internal.settings.Settings;

class OptimumTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "payout=split",
        "agents=10 payout=split monitor-cost=0.2",
        "bad-rate=0.4 monitor-cost=0.02",
        "setting=strategic bad-rate=0.05 payout=split monitor-cost=0.1"
      })
  void noEquilibriumOnAWideGridIsBetter(String given) {
    Settings settings = settings(given);
    Optimum optimum = Optimum.of(settings);
    Findings best = requireNonNull(optimum.best());
    assertThat(best.equilibrium()).isTrue();
    assertThat(Welfare.volunteersCanRunOut(best.settings())).isFalse();
    for (int k = 1; k <= optimum.highestThreshold() + 5; k++) {
      for (int quarters = 1; quarters < 4 * k; quarters++) {
        Settings other = new Design(quarters / 4.0, k, settings.payout()).in(settings);
        Findings findings = Findings.of(other);
        if (findings.equilibrium() && !Welfare.volunteersCanRunOut(other)) {
          assertThat(findings.welfarePerRound()).isLessThanOrEqualTo(best.welfarePerRound());
        }
      }
    }
  }

  @Test
  void welfareRisesWithTheSupplyAndThenCollapses() {
    Optimum optimum = Optimum.of(settings("payout=split"));
    assertThat(optimum.cutShort()).isFalse();
    assertThat(optimum.curve().subList(0, 8)).map(Optimum.Point::welfarePerRound).isSorted();
    assertThat(optimum.curve().subList(8, 11)).allMatch(point -> point.threshold() == null);
  }

  @Test
  void freeChecksTakeTheSearchToItsLimit() {
    assertThat(Optimum.of(settings("monitor-cost=0")).cutShort()).isTrue();
  }

  @Test
  void nothingIsRecommendedWhenAPostLosesWelfare() {
    assertThat(Optimum.of(settings("monitor-cost=0.9")).best()).isNull();
  }
}
