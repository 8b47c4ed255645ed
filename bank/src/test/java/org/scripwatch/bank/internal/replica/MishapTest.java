package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.replica.commands.Deadlines;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.settings.Scenario;

/** A lone banker whose rules throw, or whose members will not monitor. */
class MishapTest {
  @TempDir Path folder;

  @Test
  void anErrorInTheRulesStopsTheBankerAndIsItsReason() throws InterruptedException {
    LiveBank live = new LiveBank(folder, false);
    try (LoneBank bank = live.community) {
      // As a release that did not yet refuse this pattern would have stored it.
      String norms = "norms: [{id: deep, forbid: {pattern: 'buy((.?)){1000}now'}}]";
      bank.deliver(bank.operator.sign(bank.founding.community(), new Command.Enact(1, norms)));
      bank.judge = text -> Optional.of(new Violation("deep", 0, 7, "buy now"));
      Thread shallow =
          new Thread(
              null,
              () -> {
                bank.submit("a", "buy now");
                bank.play();
              },
              "a small stack",
              200_000);

      shallow.start();
      shallow.join();

      assertThat(bank.banker.health().state()).isEqualTo(Health.State.STOPPED);
      assertThat(bank.banker.health().reason()).contains("StackOverflowError");
    }
  }

  @Test
  void aPostThatNobodyMonitorsCostsFewTicksInADayAndShowsAsAStall() {
    Scenario held = Scenario.of(Map.of("when-no-volunteer", "hold"));
    BankerConfig.Live pace =
        new BankerConfig.Live(Duration.ofSeconds(1), Duration.ofDays(7), Duration.ofDays(7), 40);
    try (LiveBank live = new LiveBank(folder, held, pace)) {
      live.community.answer = call -> Optional.of(new Command.Refuse(call));
      live.community.submit("a", "anybody?");
      for (int seconds = 0; seconds < 86_400; seconds += seconds < 2000 ? 1 : 20) {
        live.community.play();
        live.pass(Duration.ofSeconds(seconds < 2000 ? 1 : 20));
      }

      assertThat(live.bank().rulebook().count(Incident.TICKS)).isBetween(100L, 250L);
      assertThat(live.community.banker.health().state()).isEqualTo(Health.State.STALLED);
    }
  }

  @Test
  void aLateTickDoesNotDelayTheNextUnlessAWholeUnitHasPassed() {
    Scenario held = Scenario.of(Map.of("when-no-volunteer", "hold"));
    BankerConfig.Live pace =
        new BankerConfig.Live(Duration.ofSeconds(1), Duration.ofDays(7), Duration.ofDays(7), 40);
    try (LiveBank live = new LiveBank(folder, held, pace)) {
      live.community.answer = call -> Optional.of(new Command.Refuse(call));
      live.community.submit("a", "anybody?");
      live.community.play();
      Deadlines deadlines = new Deadlines(pace);

      for (long[] firstLookAndDue : new long[][] {{0, 1000}, {1400, 2000}, {9000, 10_000}}) {
        Command.Tick tick = live.bank().councilState().nextTick();
        assertThat(deadlines.due(live.bank(), firstLookAndDue[0])).isEmpty();
        assertThat(deadlines.due(live.bank(), firstLookAndDue[1] - 1)).isEmpty();
        assertThat(deadlines.due(live.bank(), firstLookAndDue[1])).containsExactly(tick);
        live.pass(Duration.ofSeconds(1));
        live.community.play();
      }
    }
  }
}
