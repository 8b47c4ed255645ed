package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scripwatch.scrip.internal.rules.Given.fourErrors;
import static org.scripwatch.scrip.internal.rules.Given.generated;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckRateTest {
  private static final String STRATEGIC = "setting=strategic bad-rate=0.05 ";

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the first rounds, 1, 999, 400, 0, 0.5",
    "a clean history meets the floor, 1, 1000, 400, 0, 0.05",
    "no verdict yet, 1, 5000, 0, 0, 0.5",
    "just within two errors above, 1, 30000, 10000, 543, 0.5",
    "just beyond them, 1, 30000, 10000, 544, 0.540441",
    "just within two errors below, 1, 30000, 10000, 457, 0.5",
    "just short of them, 1, 30000, 10000, 456, 0.451754",
    "beta is violations over verdicts and rho, 0.8, 30000, 10000, 400, 0.625",
    "the rate is divided by rho, 0.8, 30000, 10000, 800, 0.9375",
    "and never exceeds 1, 0.8, 30000, 10000, 4000, 1"
  })
  void followsTheShareOfViolations(
      String when, String detection, long rounds, long verdicts, long violations, double rate) {
    CheckRate checkRate = new CheckRate(generated(STRATEGIC + "detection-rate=" + detection));
    assertThat(checkRate.after(rounds, verdicts, violations))
        .as(when)
        .isCloseTo(rate, within(1e-6));
  }

  @Test
  void withoutAFloorACleanStartEndsAllChecksForGood() {
    Community community = new Community(generated(STRATEGIC + "min-check-rate=0"));
    community.cleanPosts(1000).forgetTally().bestResponses(20_000);
    assertThat(community.badPublished).isEqualTo(20_000);
  }

  @Test
  void withAFloorPostersComeBackToBetaStar() {
    Community community = new Community(generated(STRATEGIC.strip())).cleanPosts(1000);
    community.bestResponses(10_000).forgetTally().bestResponses(50_000);
    assertThat(community.share(community.bad)).isCloseTo(0.05, fourErrors(0.05, community.checked));
  }

  @Test
  void aLongCleanHistoryBuysABurstUnlessTheFloorDeters() {
    // The burst lasts until some 270 violations are found: 4/√270 is a quarter.
    assertThat(burst("0.05")).isCloseTo(6000, within(1500L));
    assertThat(burst("0.5") / 20_000.0).isCloseTo(0.025, fourErrors(0.025, 20_000));
  }

  private static long burst(String floor) {
    Community community = new Community(generated(STRATEGIC + "min-check-rate=" + floor));
    return community.cleanPosts(200_000).forgetTally().bestResponses(20_000).badPublished;
  }
}
