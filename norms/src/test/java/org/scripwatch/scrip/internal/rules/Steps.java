package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Settings;

/** A rulebook that a test takes one input at a time. */
final class Steps {
  final Rulebook rulebook;
  final List<Event> events = new ArrayList<>();
  private long seed;

  Steps(Settings settings, int... balances) {
    rulebook = new Rulebook(settings, balances, events::add);
  }

  Steps submit(int poster) {
    rulebook.submit(poster);
    return draw();
  }

  Steps draw() {
    while (rulebook.openDraw()) {
      rulebook.draw(++seed);
    }
    return this;
  }

  Steps tick() {
    assertThat(rulebook.tick()).isTrue();
    return draw();
  }

  /** Answers every call so far, and those that follow. */
  Steps answer(IntPredicate proposes) {
    for (int next = 0; next < events.size(); next++) {
      if (events.get(next) instanceof Event.Called call) {
        rulebook.answer(call.call(), call.member(), proposes.test(call.member()));
      }
    }
    return this;
  }

  /** Everybody proposes; gives the latest hire. */
  Event.Hired hire() {
    return answer(member -> true).last(Event.Hired.class);
  }

  Steps verdict(Event.Hired hire, WeighedVerdict finding) {
    assertThat(rulebook.verdict(hire.call(), hire.member(), finding)).isTrue();
    return draw();
  }

  Steps timeOut() {
    assertThat(rulebook.timeOut(rulebook.openCalls().get(0))).isTrue();
    return this;
  }

  <T> List<T> all(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  <T> T last(Class<T> kind) {
    List<T> all = all(kind);
    return all.get(all.size() - 1);
  }

  List<Outcome> outcomes() {
    return all(Event.Settled.class).stream().map(Event.Settled::outcome).toList();
  }

  int[] balances() {
    return rulebook.balances();
  }

  static byte[] state(Rulebook rulebook) {
    StateWriter out = new StateWriter();
    rulebook.writeTo(out);
    return out.toBytes();
  }
}
