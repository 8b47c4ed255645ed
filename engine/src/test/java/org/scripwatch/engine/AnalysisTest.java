package org.scripwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.input.BadInputException;

class AnalysisTest {
  @Test
  void soundSettingsNeedNoAdvice() {
    Analysis analysis = Analysis.of(Map.of("payout", "split", "monitor-cost", "0.1"));
    assertThat(analysis.equilibrium()).isTrue();
    assertThat(analysis.maxMonitorCost()).isCloseTo(.331, within(5e-4));
    assertThat(analysis.advice()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "monitor-cost, 0.05, With --payout split these settings are an equilibrium",
    "monitor-cost, 0.5, 'Make checks cheaper, or let --optimise'",
    "tokens-per-agent, 5, Keep --tokens-per-agent below 4.996",
    "tokens-per-agent, 0.5, Tokens are scarce",
    "agents, 50, Too few members can pay a whole reward: 6.9",
    "agents, 2, less than one reward",
    "violation-cost, 1, it pays when a violation costs over 1.250",
    "detection-rate, 0.5, more harm than good"
  })
  void adviceNamesTheFault(String name, String value, String expected) {
    assertThat(Analysis.of(Map.of(name, value)).advice()).anyMatch(a -> a.contains(expected));
  }

  @Test
  void theOptimisedSettingsCanBeReadBack() {
    Analysis best = Analysis.of(Map.of()).optimised().orElseThrow();
    Analysis again = Analysis.of(best.settings());
    assertThat(again.equilibrium()).isTrue();
    assertThat(again.warnings()).isEmpty();
    assertThat(again.welfarePerRound()).isEqualTo(best.welfarePerRound());
  }

  @Test
  void aMisspeltNameIsRefused() {
    assertThatThrownBy(() -> Analysis.of(Map.of("treshold", "3")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("threshold");
  }
}
