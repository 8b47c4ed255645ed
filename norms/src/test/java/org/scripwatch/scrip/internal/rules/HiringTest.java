package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.scripwatch.scrip.Outcome.PUBLISHED;
import static org.scripwatch.scrip.Outcome.PUBLISHED_UNCHECKED;
import static org.scripwatch.scrip.internal.rules.Given.fourErrors;
import static org.scripwatch.scrip.internal.rules.Given.generated;
import static org.scripwatch.scrip.internal.rules.Given.real;
import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.APPROVED;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.PROVEN;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.UNPROVEN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scripwatch.scrip.internal.rules.Rulebook.OpenCall;
import org.scripwatch.scrip.internal.settings.Settings;

class HiringTest {
  @Test
  void callsGrowFromOneCandidateToEightAndAskNobodyTwice() {
    Settings settings = generated("agents=30");
    Steps steps = new Steps(settings, Start.equal(settings)).submit(0).answer(member -> false);
    int[] sizes = new int[6];
    steps.all(Event.Called.class).forEach(call -> sizes[(int) call.call() - 1]++);
    assertThat(sizes).containsExactly(1, 2, 4, 8, 8, 6);
    assertThat(steps.all(Event.Called.class)).map(Event.Called::member).doesNotHaveDuplicates();
    assertThat(steps.outcomes()).containsExactly(PUBLISHED_UNCHECKED);
  }

  @Test
  void theFirstInTheOrderIsHiredNotTheFirstToAnswer() {
    Steps steps = new Steps(generated(""), 2, 2, 2, 2).submit(0).timeOut();
    List<Event.Called> called = steps.all(Event.Called.class);
    steps.rulebook.answer(2, called.get(2).member(), true);
    assertThat(steps.all(Event.Hired.class)).isEmpty();
    steps.rulebook.answer(2, called.get(1).member(), true);
    assertThat(steps.events)
        .endsWith(
            new Event.Rejected(2, called.get(2).member()),
            new Event.Hired(2, called.get(1).member(), new CheckId.OfPost(1)));
  }

  @Test
  void theDrawIsUniformEvenWhenHardlyAnybodyIsEligible() {
    int[] balances = new int[200];
    Arrays.fill(balances, 2, 200, 9);
    Accounts accounts = new Accounts(generated("").money(), balances);
    Chance chance = Chance.of(Community.SEED, 1, Chance.Purpose.MONITOR);
    double mean =
        IntStream.range(0, 4000)
            .map(draw -> accounts.draw(chance, accounts::isBelowThreshold))
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(0.5, fourErrors(0.5, 4000));
  }

  @Test
  void falseEvidenceEarnsNothingAndThePostGoesToAnotherMonitor() {
    Steps steps = new Steps(generated(""), 2, 2, 2).submit(0);
    Event.Hired accuser = steps.hire();
    int[] before = steps.balances();
    Event.Hired second = steps.verdict(accuser, UNPROVEN).hire();
    assertThat(second.member()).isEqualTo(3 - accuser.member());
    assertThat(steps.verdict(second, APPROVED).outcomes()).containsExactly(PUBLISHED);
    assertThat(steps.balances()).isEqualTo(before);
  }

  @Test
  void aPostWaitsForABusyMonitor() {
    Steps steps = new Steps(generated(""), 4, 0).submit(0).submit(0);
    Event.Hired first = steps.hire();
    assertThat(steps.outcomes()).isEmpty();
    assertThat(steps.verdict(first, APPROVED).hire().post()).isEqualTo(2);
  }

  @Test
  void aRefusalByABusyMonitorDoesNotLetAPostThrough() {
    Steps steps = new Steps(generated("bad-rate=1/2"), 6, 0).submit(0);
    Event.Hired first = steps.hire();
    steps.submit(0).answer(member -> false);
    assertThat(steps.outcomes()).isEmpty();
    assertThat(steps.verdict(first, APPROVED).hire().post()).isEqualTo(2);
  }

  @Test
  void aPostWaitsForASilentCandidateAndAsksAgainAfterATick() {
    Steps steps = new Steps(generated(""), 2, 2).submit(0).timeOut();
    assertThat(steps.events).endsWith(new Event.Waiting(1, Wait.VOLUNTEER));
    assertThat(steps.verdict(steps.tick().hire(), APPROVED).outcomes()).containsExactly(PUBLISHED);
  }

  @Test
  void aMonitorWhoProposesAndFallsSilentCannotKeepTimeFromPassing() {
    Steps steps = new Steps(real(""), 4, 0).submit(0).submit(0);
    for (int post = 0; post < 2; post++) {
      steps.answer(member -> true).timeOut();
    }
    assertThat(steps.rulebook.needsTick()).isTrue();
  }

  @Test
  void afterATickTheLongestWaitingPostAsksAndItsVerdictGivesTheNextATurn() {
    Steps steps = new Steps(real(""), 4, 0).submit(0).submit(0).answer(member -> false).tick();
    assertThat(steps.rulebook.openCalls()).hasSize(1);
    Event.Hired first = steps.hire();
    assertThat(first.post()).isOne();
    assertThat(steps.verdict(first, APPROVED).hire().post()).isEqualTo(2);
  }

  @Test
  void aDrawCoversOnlyWhatWasOnRecordWhenItOpened() {
    Steps steps = new Steps(generated(""), 2, 2, 2);
    steps.rulebook.submit(0);
    steps.rulebook.openDraw();
    steps.rulebook.submit(1);
    assertThat(steps.rulebook.openDraw()).isFalse();
    steps.rulebook.draw(1);
    assertThat(steps.rulebook.openCalls()).hasSize(1);
  }

  @Test
  void anInputThatDoesNotApplyChangesNothing() {
    Rulebook rulebook = new Steps(generated(""), 2, 2).submit(0).rulebook;
    byte[] before = Steps.state(rulebook);
    assertThat(rulebook.answer(1, 0, true)).as("not called").isFalse();
    assertThat(rulebook.answer(2, 1, true)).as("no such call").isFalse();
    assertThat(rulebook.verdict(1, 1, PROVEN)).as("not hired").isFalse();
    assertThat(rulebook.verdict(1, NOBODY, PROVEN)).isFalse();
    assertThat(rulebook.checkOf(NOBODY, 1)).isEmpty();
    assertThat(rulebook.timeOut(new OpenCall(1, true))).isFalse();
    assertThat(rulebook.tick()).as("no post waits").isFalse();
    assertThatThrownBy(() -> rulebook.submit(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(Steps.state(rulebook)).isEqualTo(before);
  }
}
