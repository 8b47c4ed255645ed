package org.scripwatch.agents.internal.roles.mind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.agents.internal.roles.mind.Minds.SETTINGS;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.agents.internal.roles.mind.Mind.Judgement;

class ShippedPlansTest {
  private static final double BETA = SETTINGS.badRate().doubleValue();
  private static final List<Double> COINS = List.of(0.0, Math.nextDown(BETA), BETA, 0.99);

  @Test
  void betaStarComparesTheCoinExactlyAndHonestIgnoresIt() {
    Mind mixing = Minds.poster("beta-star");
    Mind honest = Minds.poster("honest");
    for (double coin : COINS) {
      assertThat(mixing.postsBad(0, coin)).isEqualTo(coin < BETA);
      assertThat(honest.postsBad(0, coin)).isFalse();
    }
  }

  @Test
  void bestResponseMatchesItsFormulaToTheLastBit() {
    Mind mind = Minds.poster("best-response");
    for (double gain : new double[] {3, 1 + 1e-9, 1, 1 - 1e-9, 0.3}) {
      double centre = (1 - gain / 3) / 0.9;
      for (int ulps = -20; ulps <= 20; ulps++) {
        double rate = centre + ulps * Math.ulp(centre);
        double g = (1 - rate * SETTINGS.detectionRate().doubleValue()) * 3;
        for (double coin : COINS) {
          assertThat(mind.postsBad(rate, coin))
              .isEqualTo(g > 1 + 1e-9 || (g >= 1 - 1e-9 && coin < BETA));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "threshold, true, REPORT, APPROVE, 2",
    "free-rider, false, REPORT, APPROVE, 2",
    "lazy, true, APPROVE, APPROVE, 0",
    "false-accuser, true, ACCUSE, ACCUSE, 0"
  })
  void monitors(String plan, boolean willing, Judgement onBad, Judgement onGood, int inspections) {
    Mind mind = Minds.monitor(Plan.monitoring(plan), 1);
    AtomicInteger looks = new AtomicInteger();
    assertThat(mind.volunteers(Math.nextDown(4.0), 0)).isEqualTo(willing);
    assertThat(mind.volunteers(4, 0)).isFalse();
    assertThat(mind.judge(() -> looks.incrementAndGet() > 0, 0)).isEqualTo(onBad);
    assertThat(mind.judge(() -> looks.incrementAndGet() < 0, 0)).isEqualTo(onGood);
    assertThat(looks).hasValue(inspections);
  }

  @Test
  void theExampleLoadsByARelativePathAndVolunteersBelowTwoTokens() {
    Path file = Path.of(System.getProperty("scripwatch.root"), "examples/plans/reluctant.asl");
    String relative = Path.of("").toAbsolutePath().relativize(file.toAbsolutePath()).toString();
    Plan plan = Plan.monitoring(relative);
    Mind mind = Minds.monitor(plan, 1);
    assertThat(plan.name()).isEqualTo(relative);
    assertThat(plan.source()).contains(Plan.monitoring("threshold").source());
    assertThat(mind.volunteers(1.9, 0)).isTrue();
    assertThat(mind.volunteers(2, 0)).isFalse();
    assertThat(mind.judge(() -> true, 0)).isEqualTo(Judgement.REPORT);
  }
}
