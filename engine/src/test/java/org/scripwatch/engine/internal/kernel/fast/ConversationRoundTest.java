package org.scripwatch.engine.internal.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.engine.internal.kernel.Game;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.accounts.Account;
import org.scripwatch.engine.internal.kernel.accounts.AccountRound;
import org.scripwatch.engine.internal.kernel.accounts.Census;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.draws.Dice;

/** Rounds in which one fee buys several checks. */
class ConversationRoundTest {
  private static final int CHECKS = 14;

  /** The reward is 5 tokens with chance 1/5, so one check's earnings have a deviation of 2. */
  @ParameterizedTest
  @ValueSource(
      strings = {"payout=single", "payout=split", "payout=split tokens-per-agent=8 threshold=10"})
  void aCheckEarnsOneTokenOnAverage(String pairs) {
    Game game = Game.of(pairs + " checks-per-fee=" + CHECKS);
    Amounts amounts = Amounts.of(game.model());
    Dice dice = new Dice(1);
    Census census =
        new Census(game.model(), amounts, Ranking.of(game.start(), amounts.cap()), dice);
    Monitors monitors = new Monitors(dice);
    AccountRound round =
        new AccountRound(game.settings(), MonitorChoice.PLAIN, census, dice, monitors);

    long earned = 0;
    while (round.checked < 1_000_000) {
      Account opener = census.accounts.get(dice.below(game.settings().agents()));
      int checks = opener.balance >= amounts.fee() ? CHECKS : 0;
      for (int check = 0; check < checks; check++) {
        if (check == 0) {
          round.publishes(opener, 1);
        } else {
          round.passes(opener, 1);
        }
        assertThat(monitors.last).isNotSameAs(opener);
        earned += monitors.last.balance - monitors.balanceWhenHired;
      }
    }

    assertThat(round.noVolunteer).isZero();
    assertThat((double) earned / round.checked)
        .isCloseTo(1, within(5 * 2 / Math.sqrt((double) round.checked)));
  }

  @Test
  void theOpenerPaysOnceForAllItsChecks() {
    Game game = Game.of("agents=2 checks-per-fee=" + CHECKS, Posting.HONEST, 0, 0);
    Kernel kernel = new MixedKernel(game.model(), game.start(), 1);

    kernel.play(1);

    assertThat(kernel.holders()).startsWith(0, 1, 0, 1, 0);
    assertThat(kernel.tally().checks()).isEqualTo(CHECKS);
    assertThat(kernel.byType()).isEmpty();
  }

  @Test
  void theCountingKernelDoesNotPlayThemAsSinglePosts() {
    assertThatThrownBy(() -> Game.of("checks-per-fee=2").counting(1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static final class Monitors implements Predicate<Account> {
    private final Dice dice;
    private Account last;
    private int balanceWhenHired;

    Monitors(Dice dice) {
      this.dice = dice;
    }

    @Override
    public boolean test(Account monitor) {
      last = monitor;
      balanceWhenHired = monitor.balance;
      return dice.hits(0.2);
    }
  }
}
