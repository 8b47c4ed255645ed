package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.scrip.internal.rules.Given.generated;
import static org.scripwatch.scrip.internal.rules.Given.real;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.APPROVED;

import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;

class IdleFeesTest {
  @Test
  void onePosterAmongTenGetsTwoOf200PostsThroughWithoutThemAndAllWithThem() {
    Community paper = new Community(generated("agents=10"));
    Community ticking = new Community(real("agents=10"));
    for (int post = 0; post < 200; post++) {
      paper.post(0, post % 5 == 4);
      ticking.post(0, post % 5 == 4);
    }
    assertThat(paper.checked).isEqualTo(2);
    assertThat(ticking.checked).isEqualTo(200);
    assertThat(ticking.supply()).isEqualTo(20);
  }

  @Test
  void withZipfAuthorsMostPostsAreStuckWithoutThemAndNoneWithThem() {
    Community paper = new Community(generated("agents=100"));
    Community ticking = new Community(real("agents=100"));
    ZipfDistribution authors = new ZipfDistribution(new Well19937c(Community.SEED), 100, 1);
    for (int post = 0; post < 5000; post++) {
      int author = authors.sample() - 1;
      paper.post(author, post % 5 == 0);
      ticking.post(author, post % 5 == 0);
    }
    assertThat(paper.checked).isLessThan(2500);
    assertThat(ticking.checked).isEqualTo(5000);
    assertThat(ticking.supply()).isEqualTo(200);
  }

  @Test
  void aMemberWhoMonitorsWaitsFewerTicksForItsPostsThanOneWhoRefuses() {
    Community community = new Community(real("agents=20 payout=split"));
    community.willing = member -> member % 2 == 0;
    long[] ticks = new long[2];
    for (int post = 0; post < 4000; post++) {
      long before = community.rulebook.count(Incident.TICKS);
      community.post(post % 20, community.random.nextDouble() < 0.2);
      ticks[post % 2] += community.rulebook.count(Incident.TICKS) - before;
    }
    assertThat((double) ticks[1] - ticks[0]).isGreaterThan(4 * Math.sqrt(ticks[0] + ticks[1]));
  }

  @Test
  void whoeverPostedSinceTheLastTickPaysNothing() {
    Steps steps = new Steps(real(""), 1, 3).submit(0);
    steps.verdict(steps.hire(), APPROVED).submit(1);
    steps.verdict(steps.hire(), APPROVED).submit(0).submit(0);
    assertThat(steps.tick().rulebook.count(Incident.IDLE_FEES)).isZero();
    assertThat(steps.tick().rulebook.count(Incident.IDLE_FEES)).isOne();
  }

  @Test
  void aWaitingPosterKeepsTheTokenThatATickBrings() {
    Steps steps = new Steps(real(""), 4, 0).submit(1).tick();
    assertThat(steps.rulebook.waitingFor(Wait.TOKEN)).isZero();
    assertThat(steps.rulebook.count(Incident.IDLE_FEES)).isOne();
  }

  @Test
  void aWaitingPosterKeepsAFeeThatComesInTheSameDrawAsATick() {
    Steps steps = new Steps(real(""), 1, 0).submit(1);
    steps.rulebook.submit(0);
    steps.tick();
    assertThat(steps.rulebook.waitingFor(Wait.TOKEN)).isZero();
    assertThat(steps.rulebook.count(Incident.IDLE_FEES)).isZero();
  }

  @Test
  void ticksGiveUpWhenNobodyWillMonitor() {
    Community community = new Community(real("agents=5"));
    community.willing = member -> false;
    assertThat(community.post(0, false)).isNull();
    assertThat(community.rulebook.count(Incident.TICKS)).isEqualTo(1000);
    assertThat(community.rulebook.waitingFor(Wait.VOLUNTEER)).isOne();
  }
}
