package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Settings;

/** A live rulebook under joins, leaves, silences and expiries in a random order. */
class ChurnTest {
  private static final int MOST_MEMBERS = 18;

  private final Random random = new Random(1);
  private final List<Event> events = new ArrayList<>();
  private final List<Event> asked = new ArrayList<>();
  private final List<Integer> members = new ArrayList<>();
  private final Map<Long, Integer> posters = new HashMap<>();
  private Settings settings;
  private Rulebook rulebook;
  private int departures;

  private void found(String pairs) {
    settings = Given.real("agents=6 " + pairs);
    rulebook = new Rulebook(settings, Start.equal(settings), true, SeedUse.USED_ONCE, events::add);
    IntStream.range(0, 6).forEach(members::add);
    members.forEach(rulebook.membership()::announce);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "payout=single",
        "payout=split bad-rate=0.3 spot-check-rate=0.5",
        "setting=strategic when-no-volunteer=publish"
      })
  void theInvariantsHoldAfterEveryInput(String pairs) {
    found(pairs);
    for (int step = 0; step < 10_000; step++) {
      act(step / 1000 % 2 == 0);
      events.forEach(this::note);
      events.clear();
      checkAccounts();
      if (step % 10 == 0) {
        restart();
      }
    }
    assertThat(departures).isGreaterThan(2 * MOST_MEMBERS);
    assertThat(rulebook.supply().rescales()).isGreaterThan(3);
    assertThat(rulebook.nextPost() - posters.size()).isGreaterThan(200);
  }

  @Test
  void aRescaleWaitsForTheMonitorsAndPausesNewPostsMeanwhile() {
    found("tokens-per-agent=1");
    rulebook.submit(0);
    draw();
    Event.Called call = (Event.Called) events.get(0);
    rulebook.answer(call.call(), call.member(), true);
    for (int post = 0; post < 9; post++) {
      rulebook.submit(rulebook.membership().join(false));
      rulebook.membership().expire(rulebook.nextPost() - 1);
    }
    while (rulebook.nextPost() <= 16) {
      rulebook.submit(0);
      rulebook.membership().expire(rulebook.nextPost() - 1);
    }
    rulebook.submit(1);
    assertThat(rulebook.openDraw()).as("a post that its poster can pay for").isFalse();
    assertThat(rulebook.supply().rescales()).isZero();
    rulebook.verdict(call.call(), call.member(), WeighedVerdict.APPROVED);
    assertThat(rulebook.supply()).isEqualTo(new Supply(15, 0, 9, 1));
    assertThat(Arrays.copyOfRange(rulebook.balances(), 6, 15)).containsOnly(0);
    assertThat(rulebook.openDraw()).isTrue();
  }

  @Test
  void noPostGoesOutUncheckedBecauseItsMonitorsAreAway() {
    settings = Given.real("agents=6 when-no-volunteer=publish");
    rulebook = new Rulebook(settings, Start.equal(settings), true, SeedUse.USED_ONCE, events::add);
    rulebook.submit(0);
    draw();
    assertThat(events).singleElement().isInstanceOf(Event.Waiting.class);
    rulebook.membership().announce(3);
    draw();
    assertThat(((Event.Called) events.get(1)).member()).isEqualTo(3);
  }

  private void act(boolean growing) {
    MemberChanges membership = rulebook.membership();
    int die = random.nextInt(100);
    int member = members.get(random.nextInt(members.size()));
    boolean stays = !membership.isLeaving(member);
    if (die < 3) {
      comeOrGo(growing == (die > 0), member);
    } else if (die < 13 && stays && posters.size() < 12) {
      posters.put(rulebook.nextPost(), member);
      rulebook.submit(member);
    } else if (die < 20) {
      membership.announce(member);
    } else if (die < 22) {
      rulebook.openCalls().stream().findFirst().ifPresent(rulebook::timeOut);
    } else if (die < 23) {
      membership.postsInFlight().stream().findFirst().ifPresent(membership::expire);
    } else if (die < 27) {
      rulebook.tick();
    } else if (die < 45) {
      draw();
    } else if (!asked.isEmpty()) {
      reply(asked.remove(random.nextInt(asked.size())));
    }
  }

  private void comeOrGo(boolean comes, int member) {
    if (comes && members.size() < MOST_MEMBERS) {
      int newcomer = rulebook.membership().join(false);
      assertThat(members).doesNotContain(newcomer);
      members.add(newcomer);
    } else if (!comes
        && members.stream().filter(m -> !rulebook.membership().isLeaving(m)).count() > 3) {
      rulebook.membership().leave(member);
    }
  }

  private void draw() {
    if (rulebook.openDraw()) {
      rulebook.draw(random.nextLong());
    }
  }

  private void reply(Event event) {
    if (event instanceof Event.Called call) {
      rulebook.answer(call.call(), call.member(), random.nextInt(4) > 0);
    } else if (event instanceof Event.Hired hire) {
      rulebook.verdict(
          hire.call(),
          hire.member(),
          random.nextInt(8) == 0 ? WeighedVerdict.PROVEN : WeighedVerdict.APPROVED);
    }
  }

  private void note(Event event) {
    if (event instanceof Event.Called call) {
      assertThat(members).contains(call.member());
      asked.add(event);
    } else if (event instanceof Event.Hired hire) {
      assertThat(rulebook.membership().isAway(hire.member())).isFalse();
      asked.add(event);
    } else if (event instanceof Event.Rejected rejection) {
      assertThat(members).contains(rejection.member());
    } else if (event instanceof Event.Settled post) {
      assertThat(members).contains(posters.remove(post.post()));
      if (post.outcome() == Outcome.PUBLISHED || post.outcome() == Outcome.DISCARDED) {
        assertThat(members).contains(post.monitor());
      }
    } else if (event instanceof Event.Left left) {
      assertThat(members.remove((Integer) left.member())).isTrue();
      assertThat(posters).doesNotContainValue(left.member());
      departures++;
    }
  }

  private void checkAccounts() {
    int[] balances = rulebook.balances();
    Supply supply = rulebook.supply();
    assertThat(balances.length).isLessThanOrEqualTo(MOST_MEMBERS);
    assertThat(members.stream().mapToLong(member -> balances[member]).sum())
        .isEqualTo(settings.supply() - supply.withdrawn() + supply.rescaled());
    assertThat(members)
        .allMatch(m -> rulebook.spendable(m) >= 0 && balances[m] <= settings.money().cap());
  }

  private void restart() {
    byte[] state = state();
    rulebook = new Rulebook(settings, Start.equal(settings), true, SeedUse.USED_ONCE, events::add);
    rulebook.readFrom(new StateReader(state));
    assertThat(state()).isEqualTo(state);
  }

  private byte[] state() {
    StateWriter out = new StateWriter();
    rulebook.writeTo(out);
    return out.toBytes();
  }
}
