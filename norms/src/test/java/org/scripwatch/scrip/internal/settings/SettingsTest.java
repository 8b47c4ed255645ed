package org.scripwatch.scrip.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Fractions;
import org.scripwatch.input.internal.Words;

class SettingsTest {
  private final List<String> warnings = new ArrayList<>();

  private Settings read(String pairs, boolean realPosts) {
    Scenario scenario = Scenario.empty();
    for (String pair : pairs.isEmpty() ? new String[0] : pairs.split(" ")) {
      String[] parts = pair.split("=", -1);
      scenario = scenario.with(Words.parse(Key.class, parts[0]).orElseThrow(), parts[1]);
    }
    return Settings.read(scenario, 1000, realPosts, warnings::add);
  }

  @Test
  void generatedPostsGetThePapersModel() {
    assertThat(String.join(" ", read("", false).toMap().values()))
        .isEqualTo("inadvertent 1000 2 5 1/5 1 single 2 0.05 0.99 10 publish 0.05 0");
    assertThat(read("", false).money().cap()).isEqualTo(9);
    assertThat(read("bad-rate=0.3", false).money()).isEqualTo(new Money(3, 10, 15));
    assertThat(warnings).isEmpty();
  }

  @Test
  void realPostsAreHeldAndCheckedOftenEnoughToDeter() {
    Settings settings = read("detection-rate=0.8", true);
    assertThat(settings.whenNoVolunteer()).isEqualTo(NoVolunteer.HOLD);
    assertThat(settings.minCheckRate()).isEqualTo(0.625);
    assertThat(read("detection-rate=0.25", true).minCheckRate()).isEqualTo(1);
  }

  @Test
  void aLongDecimalBecomesASimpleFractionAndSaysSo() {
    assertThat(read("bad-rate=0.333333", false).badRate()).isEqualTo(BigFraction.ONE_THIRD);
    assertThat(warnings).singleElement().asString().contains("--bad-rate", "read as 1/3");
    // 330/991 is 0.0009% from 0.333, so only a written fraction keeps the thousandths.
    assertThat(read("bad-rate=0.333", false).badRate()).isEqualTo(new BigFraction(330, 991));
    assertThat(read("bad-rate=333/1000", false).badRate()).isEqualTo(new BigFraction(333, 1000));
  }

  @Test
  void theSimplestFractionIsTheFirstThatASearchFinds() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      long millionths = 1000 + random.nextInt(999_000);
      long q = 0;
      long p;
      do {
        p = Math.round(++q * millionths / 1e6);
      } while (Math.abs(p * 1_000_000 - q * millionths) * 100_000 > q * millionths);
      assertThat(Fractions.simplestNear(new BigFraction(millionths, 1_000_000L)))
          .isEqualTo(new BigFraction(p, q));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "agents=1, --agents",
    "agents=2.5, --agents",
    "agents=99999999999999999999, --agents",
    "bad-rate=0, --bad-rate",
    "bad-rate=1, --bad-rate",
    "bad-rate=0.9999999, --bad-rate",
    "bad-rate=1/0, --bad-rate",
    "bad-rate=1e-999, --bad-rate",
    "bad-rate=1/99997, --bad-rate",
    "detection-rate=1.0000001, --detection-rate",
    "threshold=0, --threshold",
    "threshold=99997, --threshold",
    "violation-gain=1, --violation-gain",
    "violation-gain=1e999, --violation-gain",
    "violation-cost=Infinity, --violation-cost",
    "monitor-cost=NaN, --monitor-cost",
    "discount=1, --discount",
    "tokens-per-agent=0, --tokens-per-agent",
    "tokens-per-agent=9.01, --tokens-per-agent",
    "spot-check-rate=1.1, --spot-check-rate",
    "payout=both, --payout",
    "setting=strategic detection-rate=0.4, --detection-rate"
  })
  void aRefusalNamesThePlace(String pairs, String place) {
    assertThatThrownBy(() -> read(pairs, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(place + ": ");
  }

  @Test
  void theLimitsThemselvesAreAllowed() {
    assertThat(read("bad-rate=1/99996", false).money().cap()).isEqualTo(100_000);
    assertThat(read("tokens-per-agent=9", false).supply()).isEqualTo(9000);
    assertThat(read("setting=strategic violation-gain=3 detection-rate=2/3", true).minCheckRate())
        .isEqualTo(1);
  }

  @Test
  void anEconomyThatCanStallIsForExperimentsOnly() {
    read("agents=10 tokens-per-agent=4.59", true);
    read("tokens-per-agent=0.5", false);
    assertThat(warnings).isEmpty();
    read("agents=10 tokens-per-agent=4.6", false);
    assertThat(warnings).singleElement().asString().contains("volunteers can run out");
    assertThatThrownBy(() -> read("agents=10 tokens-per-agent=4.6", true))
        .hasMessageContaining("below 4.6");
    assertThatThrownBy(() -> read("tokens-per-agent=0.5", true)).hasMessageContaining("1 or more");
  }

  @Test
  void theStoredFormReadsBackExactly() {
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      boolean real = random.nextBoolean();
      Settings settings =
          read(
              "bad-rate=%s/997 detection-rate=6/7 tokens-per-agent=%s/7 monitor-cost=%s violation-gain=%s"
                  .formatted(
                      1 + random.nextInt(996),
                      7 + random.nextInt(20),
                      Math.scalb(random.nextDouble(), random.nextInt(2000) - 1000),
                      1.1 + random.nextDouble()),
              real);
      assertThat(Settings.fromMap(settings.toMap(), real)).isEqualTo(settings);
    }
    assertThatThrownBy(() -> Settings.fromMap(Map.of("agents", "5"), false))
        .isInstanceOf(BadInputException.class);
  }
}
