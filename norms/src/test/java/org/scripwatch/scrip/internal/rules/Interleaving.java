package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.scrip.Outcome.DISCARDED;
import static org.scripwatch.scrip.Outcome.PUBLISHED;
import static org.scripwatch.scrip.Outcome.PUBLISHED_UNCHECKED;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.APPROVED;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.PROVEN;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.UNPROVEN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Rulebook.OpenCall;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.NoVolunteer;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Feeds a rulebook inputs in a random order, and holds it after each one to books kept from its
 * events alone. Members 0 and 1 always judge rightly, so that every post can be decided.
 */
final class Interleaving {
  final Rulebook rulebook;
  final List<Event> events = new ArrayList<>();
  final List<Integer> posters = new ArrayList<>();
  final Map<Long, Outcome> outcomes = new HashMap<>();

  private final Settings settings;
  private final Money money;
  private final Random random;
  private final boolean refusals;
  private final List<Event.Called> calls = new ArrayList<>();
  private final List<Event.Hired> hires = new ArrayList<>();
  private final Map<Long, Set<Integer>> judges = new HashMap<>();
  private final Map<Long, Integer> provers = new HashMap<>();
  private final Set<Long> approved = new HashSet<>();
  private final int[] reserved;
  private final int[] inFlight;

  Interleaving(Settings settings, long seed, boolean refusals) {
    this.settings = settings;
    this.refusals = refusals;
    money = settings.money();
    random = new Random(seed);
    reserved = new int[settings.agents()];
    inFlight = new int[settings.agents()];
    rulebook = new Rulebook(settings, Start.equal(settings), this::book);
  }

  Interleaving play(int inputs) {
    for (int input = 0; input < inputs; input++) {
      switch (random.nextInt(14)) {
        case 0, 1 -> submit(random.nextInt(1 + random.nextInt(settings.agents())));
        case 2 -> rulebook.openDraw();
        case 3, 4 -> rulebook.draw(random.nextLong());
        case 5 -> timeOut();
        case 6 -> rulebook.tick();
        case 7, 8, 9 -> verdict(true);
        default -> answer(!refusals || random.nextInt(3) > 0);
      }
      checkBooks();
    }
    return this;
  }

  /** Everybody helps from here on, until no post is left or time cannot help. */
  Interleaving finish() {
    rulebook.draw(random.nextLong());
    while (outcomes.size() < posters.size()) {
      if (!calls.isEmpty()) {
        answer(true);
      } else if (!hires.isEmpty()) {
        verdict(false);
      } else if (rulebook.openDraw()) {
        rulebook.draw(random.nextLong());
      } else {
        assertThat(rulebook.needsTick()).as("nothing else can move").isTrue();
        assertThat(rulebook.ticksSinceSettlement()).isLessThan(Lockstep.HOPELESS_TICKS);
        rulebook.tick();
      }
      checkBooks();
    }
    return this;
  }

  private void submit(int poster) {
    posters.add(poster);
    inFlight[poster]++;
    judges.put(rulebook.nextPost(), new HashSet<>());
    rulebook.submit(poster);
  }

  private void answer(boolean proposes) {
    if (!calls.isEmpty()) {
      Event.Called call = calls.remove(random.nextInt(calls.size()));
      rulebook.answer(call.call(), call.member(), proposes);
    }
  }

  private void verdict(boolean mayErr) {
    if (hires.isEmpty()) {
      return;
    }
    Event.Hired hire = hires.remove(random.nextInt(hires.size()));
    WeighedVerdict finding = hire.post() % 3 == 0 ? PROVEN : APPROVED;
    if (mayErr && hire.member() > 1 && random.nextInt(3) == 0) {
      finding = random.nextBoolean() ? UNPROVEN : APPROVED;
    }
    judges.get(hire.post()).add(hire.member());
    if (finding == PROVEN) {
      provers.put(hire.post(), hire.member());
    } else {
      reserved[hire.member()] -= money.reward();
    }
    if (finding == APPROVED) {
      approved.add(hire.post());
    }
    assertThat(rulebook.verdict(hire.call(), hire.member(), finding)).isTrue();
    assertThat(rulebook.verdict(hire.call(), hire.member(), PROVEN)).as("replayed").isFalse();
  }

  private void timeOut() {
    List<OpenCall> open = rulebook.openCalls();
    if (open.isEmpty()) {
      return;
    }
    OpenCall call = open.get(random.nextInt(open.size()));
    for (Event.Hired hire : List.copyOf(hires)) {
      if (hire.call() == call.call()) {
        hires.remove(hire);
        reserved[hire.member()] -= money.reward();
      }
    }
    assertThat(rulebook.timeOut(call)).isTrue();
  }

  private void book(Event event) {
    events.add(event);
    if (event instanceof Event.Called call) {
      assertThat(call.balance()).isEqualTo(claimed(call.member())).isLessThan(money.threshold());
      calls.add(call);
    } else if (event instanceof Event.Hired hire) {
      assertThat(hire.member()).as("monitor of its own post").isNotEqualTo(poster(hire.post()));
      assertThat(judges.get(hire.post())).as("one verdict each").doesNotContain(hire.member());
      assertThat(claimed(hire.member())).isLessThan(money.threshold());
      assertThat(rulebook.isSuspended(hire.member())).isFalse();
      reserved[hire.member()] += money.reward();
      hires.add(hire);
    } else if (event instanceof Event.Settled settled) {
      settled(settled.post(), settled.outcome(), settled.monitor());
    }
  }

  private void settled(long post, Outcome outcome, int monitor) {
    assertThat(outcomes.put(post, outcome)).as("an earlier outcome").isNull();
    inFlight[poster(post)]--;
    assertThat(outcome == DISCARDED).isEqualTo(provers.containsKey(post));
    if (outcome == DISCARDED) {
      assertThat(monitor).isEqualTo(provers.get(post));
      reserved[monitor] -= money.reward();
    } else {
      assertThat(outcome == PUBLISHED).isEqualTo(approved.contains(post));
    }
    if (outcome == PUBLISHED_UNCHECKED && !settings.strategic()) {
      assertThat(settings.whenNoVolunteer()).isEqualTo(NoVolunteer.PUBLISH);
      assertThat(refusals || members().noneMatch(member -> couldMonitor(member, post)))
          .as("unchecked only for want of a volunteer")
          .isTrue();
    }
  }

  private boolean couldMonitor(int member, long post) {
    return member != poster(post)
        && rulebook.balances()[member] < money.threshold()
        && !rulebook.isSuspended(member)
        && !judges.get(post).contains(member);
  }

  private void checkBooks() {
    int[] balances = rulebook.balances();
    assertThat((long) Arrays.stream(balances).sum()).as("supply").isEqualTo(settings.supply());
    for (int member = 0; member < balances.length; member++) {
      int held = balances[member] - rulebook.spendable(member);
      boolean sound =
          held >= 0
              && held <= Math.min(balances[member], inFlight[member] * money.fee())
              && balances[member] + reserved[member] <= money.cap();
      if (!sound) {
        throw new AssertionError(
            "member %d has %d, with %d held and %d reserved"
                .formatted(member, balances[member], held, reserved[member]));
      }
    }
  }

  private int claimed(int member) {
    return rulebook.balances()[member] + reserved[member];
  }

  private int poster(long post) {
    return posters.get((int) post - 1);
  }

  private IntStream members() {
    return IntStream.range(0, settings.agents());
  }
}
