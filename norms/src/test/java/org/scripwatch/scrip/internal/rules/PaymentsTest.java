package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.scrip.Outcome.PUBLISHED_UNCHECKED;
import static org.scripwatch.scrip.Outcome.UNFUNDED;
import static org.scripwatch.scrip.internal.rules.Given.generated;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.PROVEN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scripwatch.scrip.internal.settings.Settings;

class PaymentsTest {
  @Test
  void aGeneratedRoundWithoutATokenIsUnfundedInEitherSetting() {
    for (String setting : List.of("inadvertent", "strategic")) {
      Steps steps = new Steps(generated("bad-rate=0.3 setting=" + setting), 2, 9).submit(0);
      assertThat(steps.outcomes()).containsExactly(UNFUNDED);
      assertThat(steps.balances()).containsExactly(2, 9);
    }
  }

  @Test
  void theFeeGoesToAnotherMemberWithRoomAndIsKeptIfNobodyHasAny() {
    assertThat(new Steps(generated(""), 3, 9, 8).submit(0).balances()).containsExactly(2, 9, 9);
    assertThat(new Steps(generated(""), 3, 9, 9).submit(0).balances()).containsExactly(3, 9, 9);
  }

  @Test
  void aSinglePayoutThatNobodyCanAffordIsSplit() {
    Community community = new Community(generated(""));
    int monitor = community.post(0, true).monitor();
    assertThat(community.rulebook.balances()[monitor]).isEqualTo(7);
    assertThat(Arrays.stream(community.rulebook.balances()).filter(b -> b == 1)).hasSize(6);
    assertThat(community.rulebook.count(Incident.SPLIT_FALLBACKS)).isOne();
    assertThat(community.rulebook.count(Incident.SHORT_REWARDS)).isZero();
  }

  @Test
  void ifAllTogetherCannotAffordARewardTheyPayWhatThereIs() {
    Steps steps = new Steps(generated("bad-rate=0.3"), 8, 0).submit(0);
    steps.verdict(steps.hire(), PROVEN);
    assertThat(steps.balances()).containsExactly(0, 8);
    assertThat(steps.rulebook.count(Incident.SHORT_REWARDS)).isOne();
  }

  @Test
  void aSplitRewardTakesATokenEachAndTheRemainderFromTheLast() {
    Steps steps = new Steps(generated("payout=split bad-rate=0.3"), 24, 0, 24, 24, 24).submit(0);
    int[] before = steps.balances();
    int[] after = steps.verdict(steps.hire(), PROVEN).balances();
    assertThat(IntStream.range(0, 5).map(m -> after[m] - before[m]))
        .containsExactlyInAnyOrder(10, -3, -3, -3, -1);
  }

  @Test
  void tooFewPayersGoRoundAgain() {
    Steps steps = new Steps(generated("payout=split"), 9, 0, 9).submit(0);
    assertThat(steps.verdict(steps.hire(), PROVEN).balances())
        .isIn(new int[] {5, 6, 7}, new int[] {6, 6, 6});
  }

  @Test
  void aStrategicPosterPaysOnlyOnceThereIsAMonitor() {
    Settings alwaysChecked = generated("setting=strategic min-check-rate=1");
    Steps steps = new Steps(alwaysChecked, 2, 2).submit(0);
    assertThat(steps.balances()).containsExactly(2, 2);
    assertThat(steps.rulebook.spendable(0)).isOne();
    steps.hire();
    assertThat(steps.balances()).containsExactly(1, 3);

    Steps refused = new Steps(alwaysChecked, 2, 2).submit(0).answer(member -> false);
    assertThat(refused.outcomes()).containsExactly(PUBLISHED_UNCHECKED);
    assertThat(refused.rulebook.spendable(0)).isEqualTo(2);
  }

  @Test
  void aMonitorsRewardCountsAgainstItsCapWhenTheFeeIsDrawn() {
    Steps steps = new Steps(generated("setting=strategic min-check-rate=1"), 6, 4).submit(0);
    assertThat(steps.verdict(steps.hire(), PROVEN).balances()).containsExactly(1, 9);
  }
}
