package org.scripwatch.engine.internal.kernel.fast;

import static org.scripwatch.engine.internal.kernel.balances.Order.NOBODY;

import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.SplitPayout;
import org.scripwatch.scrip.internal.settings.Payout;

/**
 * Plays the rulebook's round on the counts of members by balance. That is exact, because members
 * with one balance are alike: once ranks have shifted, any holder of the poster's balance can stand
 * for the poster. Monitors are honest and never suspended, and a post that finds no volunteer is
 * published.
 */
public final class CountingKernel extends FastKernel {
  private final boolean open;
  private final boolean singlePayout;
  private final double spotCheckRate;
  private final Turnover turnover;
  private final SplitPayout split;

  /** For each balance, how many of its first ranks may not be drawn to pay a share. */
  private final int[] aside;

  private long checked;
  private long spotChecks;
  private long caught;
  private long noVolunteer;

  /** Starts with so many holders of each number of units. */
  public CountingKernel(Model model, int[] holders, long seed) {
    this(model, Amounts.of(model), holders, seed);
  }

  CountingKernel(Model model, Amounts amounts, int[] holders, long seed) {
    super(model, amounts, holders, seed);
    if (settings.modelsConversations()) {
      throw new IllegalArgumentException("counts cannot follow the opener of a conversation");
    }
    open = model.isOpen();
    singlePayout = settings.payout() == Payout.SINGLE;
    spotCheckRate = settings.spotCheckRate();
    turnover = new Turnover(model, ranking, dice);
    split = new SplitPayout(amounts, ranking, new PayersByBalance());
    aside = new int[amounts.cap() + 1];
  }

  @Override
  public void play(long count) {
    for (long round = 0; round < count; round++) {
      if (open) {
        turnover.beforeRound(rounds);
      }
      int poster = dice.below(ranking.size());
      if (poster < ranking.below(fee)) {
        unfunded++;
      } else if (strategic) {
        postStrategically(poster);
      } else {
        postInadvertently(poster);
      }
      rounds++;
    }
  }

  @Override
  public Tally tally() {
    return new Tally(
        rounds,
        unfunded,
        bad,
        checked,
        checked + spotChecks,
        caught,
        noVolunteer,
        turnover.joined,
        turnover.left,
        turnover.rescales);
  }

  private void postInadvertently(int poster) {
    boolean isBad = dice.hits(badChance);
    int balance = ranking.balanceAt(poster);
    int recipient = drawBelow(ranking.below(full), poster, NOBODY);
    if (recipient != NOBODY) {
      transfer(balance, ranking.balanceAt(recipient), fee);
      balance -= fee;
    }
    bad += isBad ? 1 : 0;
    int volunteers = ranking.below(threshold);
    if (volunteers < 2 && volunteers == (balance < threshold ? 1 : 0)) {
      noVolunteer++;
      return;
    }
    checked++;
    // Who approves a good post changes nothing, so most rounds need not draw their monitor.
    if (isBad || spotCheckRate > 0) {
      int monitor = drawBelow(volunteers, ranking.below(balance), NOBODY);
      judge(isBad, balance, ranking.balanceAt(monitor));
    }
  }

  private void postStrategically(int poster) {
    announceCheckRate(checked, caught);
    int volunteers = ranking.below(threshold);
    boolean isBad =
        dice.hits(volunteers > (poster < volunteers ? 1 : 0) ? badChance : badChanceUnread);
    bad += isBad ? 1 : 0;
    if (!dice.hits(checkRate)) {
      return;
    }
    int monitor = drawBelow(ranking.below(threshold), poster, NOBODY);
    if (monitor == NOBODY) {
      noVolunteer++;
      return;
    }
    checked++;
    int posterBalance = ranking.balanceAt(poster);
    int monitorBalance = ranking.balanceAt(monitor);
    int withoutRoom = monitorBalance + reward < full ? NOBODY : monitor;
    int recipient = drawBelow(ranking.below(full), poster, withoutRoom);
    if (recipient != NOBODY) {
      transfer(posterBalance, ranking.balanceAt(recipient), fee);
      posterBalance -= fee;
      monitorBalance += recipient == monitor ? fee : 0;
    }
    judge(isBad, posterBalance, monitorBalance);
  }

  private void judge(boolean isBad, int posterBalance, int monitorBalance) {
    if (isBad && dice.hits(detectionRate)) {
      payReward(monitorBalance);
    } else if (dice.hits(spotCheckRate)) {
      spotCheck(isBad, posterBalance, monitorBalance);
    }
  }

  private void spotCheck(boolean isBad, int posterBalance, int approverBalance) {
    int approver = ranking.below(approverBalance) + (approverBalance == posterBalance ? 1 : 0);
    int monitor = drawBelow(ranking.below(threshold), ranking.below(posterBalance), approver);
    if (monitor != NOBODY) {
      spotChecks++;
      if (isBad && dice.hits(detectionRate)) {
        payReward(ranking.balanceAt(monitor));
      }
    }
  }

  private void payReward(int monitorBalance) {
    caught++;
    if (singlePayout) {
      // Counted from the top, those who can afford the reward come first.
      int last = ranking.size() - 1;
      int monitor = last - ranking.below(monitorBalance);
      int payer = drawBelow(ranking.size() - ranking.below(reward), monitor, NOBODY);
      if (payer != NOBODY) {
        transfer(ranking.balanceAt(last - payer), monitorBalance, reward);
        return;
      }
    }
    aside[monitorBalance]++;
    int raised = split.collect(monitorBalance);
    aside[monitorBalance]--;
    if (raised > 0) {
      ranking.raise(monitorBalance, raised);
    }
  }

  private void transfer(int payerBalance, int recipientBalance, int units) {
    ranking.lower(payerBalance, units);
    ranking.raise(recipientBalance, units);
  }

  /** A uniform rank below the bound, other than two distinct ones; NOBODY if none is left. */
  private int drawBelow(int bound, int barred, int alsoBarred) {
    if (bound <= 2 && bound == within(bound, barred) + within(bound, alsoBarred)) {
      return NOBODY;
    }
    int rank = dice.below(bound);
    while (rank == barred || rank == alsoBarred) {
      rank = dice.below(bound);
    }
    return rank;
  }

  private static int within(int bound, int rank) {
    return rank != NOBODY && rank < bound ? 1 : 0;
  }

  private final class PayersByBalance implements SplitPayout.Payers {
    @Override
    public int setAside(int units) {
      int first = ranking.below(units);
      while (true) {
        int rank = first + dice.below(ranking.size() - first);
        int balance = ranking.balanceAt(rank);
        if (rank - ranking.below(balance) >= aside[balance]) {
          aside[balance]++;
          return balance;
        }
      }
    }

    @Override
    public void charge(int balance, int units) {
      aside[balance]--;
      ranking.lower(balance, units);
    }
  }
}
