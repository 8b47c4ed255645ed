package org.scripwatch.engine.internal.kernel.accounts;

import static java.util.Objects.requireNonNull;
import static org.scripwatch.engine.internal.kernel.balances.Order.NOBODY;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.settings.MemberType.Returns;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The rulebook's round for members who each have an account: the fee, the monitor, the spot check,
 * the reward and the suspension. The caller decides who posts and what a monitor finds.
 */
public final class AccountRound {
  public long checked;
  public long spotChecks;
  public long caught;
  public long noVolunteer;

  private final Census census;
  private final Accounts accounts;
  private final Dice dice;
  private final Predicate<Account> findsViolation;
  private final boolean strategic;
  private final boolean singlePayout;
  private final double spotCheckRate;

  /** With more units than this, a monitor has no room for a fee on top of its reserved reward. */
  private final int mostForFeeAndReward;

  private final MonitorChoice hiring;

  /** Asks {@code findsViolation} once for each monitor that is hired. */
  public AccountRound(
      Settings settings,
      MonitorChoice hiring,
      Census census,
      Dice dice,
      Predicate<Account> findsViolation) {
    this.census = census;
    this.hiring = hiring;
    this.dice = dice;
    this.findsViolation = findsViolation;
    accounts = census.accounts;
    strategic = settings.strategic();
    singlePayout = settings.payout() == Payout.SINGLE;
    spotCheckRate = settings.spotCheckRate();
    Money money = settings.money();
    mostForFeeAndReward = money.cap() - money.fee() - money.reward();
  }

  /** Decides the post of a member who can pay the fee, and says whether it is published. */
  public boolean publishes(Account poster, double checkRate) {
    if (!strategic) {
      accounts.payFee(poster, NOBODY);
    }
    return passes(poster, checkRate);
  }

  /** The same without the inadvertent fee, for a later post of a conversation. */
  public boolean passes(Account poster, double checkRate) {
    if (!dice.hits(checkRate)) {
      return true;
    }
    Account monitor = hire(poster, NOBODY);
    if (monitor == null) {
      noVolunteer++;
      return true;
    }
    checked++;
    if (strategic) {
      accounts.payFee(poster, monitor.balance <= mostForFeeAndReward ? NOBODY : monitor.number);
    }
    return !catches(finder(poster, monitor, hiring.panel()))
        && !(dice.hits(spotCheckRate) && spotCheckCatches(poster, monitor));
  }

  private @Nullable Account hire(Account poster, int approver) {
    Account poorest = accounts.drawMonitor(poster, approver);
    for (int drawn = 1; poorest != null && drawn < hiring.sample(); drawn++) {
      Account other = requireNonNull(accounts.drawMonitor(poster, approver));
      poorest = other.balance < poorest.balance ? other : poorest;
    }
    return poorest;
  }

  /**
   * Has this monitor read the post, and others up to the size of the panel. Gives the first who
   * finds a violation.
   */
  private @Nullable Account finder(Account poster, Account monitor, int panel) {
    Account found = findsViolation.test(monitor) ? monitor : null;
    if (panel == 1) {
      return found;
    }
    // This keeps it from being drawn again.
    accounts.setSuspended(monitor, true);
    Account next = hire(poster, NOBODY);
    Account other = next == null ? null : finder(poster, next, panel - 1);
    accounts.setSuspended(monitor, false);
    return found == null ? other : found;
  }

  private boolean spotCheckCatches(Account poster, Account approver) {
    Account monitor = hire(poster, approver.number);
    if (monitor == null) {
      return false;
    }
    spotChecks++;
    boolean found = catches(finder(poster, monitor, 1));
    if (found && census.suspensions.missed(approver.number)) {
      accounts.setSuspended(approver, true);
      if (approver.cohort.type.returns() == Returns.SUSPENDED) {
        census.rename(approver);
      }
    }
    return found;
  }

  private boolean catches(@Nullable Account monitor) {
    if (monitor == null) {
      return false;
    }
    caught++;
    census.suspensions.caught(monitor.number);
    accounts.payReward(monitor, singlePayout);
    return true;
  }
}
