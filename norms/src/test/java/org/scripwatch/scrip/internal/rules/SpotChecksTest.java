package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scripwatch.scrip.Outcome.DISCARDED;
import static org.scripwatch.scrip.Outcome.PUBLISHED;
import static org.scripwatch.scrip.internal.rules.Given.fourErrors;
import static org.scripwatch.scrip.internal.rules.Given.generated;
import static org.scripwatch.scrip.internal.rules.Given.real;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.APPROVED;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.PROVEN;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpotChecksTest {
  /** So high a threshold that everybody always volunteers, however much it has earned. */
  private static final String ALL_VOLUNTEER = "threshold=10000 tokens-per-agent=1000 ";

  @Test
  void withoutThemHalfTheMonitorsBeingLazyLetsHalfTheBadPostsThrough() {
    Community community = new Community(generated(ALL_VOLUNTEER + "agents=100"));
    community.lazy = member -> member % 2 == 0;
    community.rounds(20_000, 0.2);
    assertThat((double) community.badPublished / community.bad)
        .isCloseTo(0.5, fourErrors(0.5, community.bad));
  }

  @Test
  void atOneInTenALazyMonitorLetsAboutFourteenBadPostsThrough() {
    Community community = new Community(generated(ALL_VOLUNTEER + "spot-check-rate=0.1"));
    community.lazy = member -> member % 2 == 0;
    community.rounds(400_000, 0.2);
    for (int member = 0; member < 1000; member++) {
      assertThat(community.rulebook.isSuspended(member)).isEqualTo(community.lazy.test(member));
    }
    // It takes 10 misses to be checked once, and more while the second monitor may be lazy too:
    // 20 at first and 10 in the end, the last of which is not published.
    // Each of the 500 counts is geometric, so its deviation is about its mean.
    assertThat(community.badPublished / 500.0).isCloseTo(14, within(4 * 14 / Math.sqrt(500)));
  }

  @Test
  void theSecondMonitorEarnsTheRewardAndTheFirstIsSuspended() {
    Steps steps = new Steps(generated("spot-check-rate=1"), 9, 0, 0).submit(0);
    Event.Hired first = steps.hire();
    Event.Hired second = steps.verdict(first, APPROVED).hire();
    int before = steps.balances()[second.member()];
    assertThat(steps.verdict(second, PROVEN).outcomes()).containsExactly(DISCARDED);
    assertThat(steps.balances()[second.member()]).isEqualTo(before + 5);
    assertThat(steps.rulebook.isSuspended(first.member())).isTrue();
  }

  @Test
  void theCoinComesAfterTheApprovalAndTheCheckIsSkippedWithoutAVolunteer() {
    Steps steps = new Steps(real("spot-check-rate=1"), 2, 2).submit(0);
    steps.rulebook.verdict(steps.hire().call(), 1, APPROVED);
    assertThat(steps.outcomes()).isEmpty();
    assertThat(steps.draw().events).endsWith(new Event.Settled(1, PUBLISHED, 1));
  }

  @Test
  void whenMonitorsMissByChanceOnlyTheLazyAreSuspended() {
    Community community =
        new Community(
            generated(ALL_VOLUNTEER + "agents=20 detection-rate=0.8 spot-check-rate=0.3"));
    community.lazy = member -> member < 4;
    community.rounds(20_000, 0.2);
    assertThat(IntStream.range(0, 20).filter(community.rulebook::isSuspended))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void aLongGoodRecordBuysNoCredit() {
    Suspensions suspensions = new Suspensions(generated("detection-rate=0.8 spot-check-rate=0.1"));
    for (int violation = 0; violation < 1000; violation++) {
      suspensions.caught(0);
    }
    // A miss weighs ln 26, and the limit is ln 10⁶.
    assertThat(IntStream.range(0, 5).mapToObj(miss -> suspensions.missed(0)))
        .containsExactly(false, false, false, false, true);
  }
}
