package org.scripwatch.engine.internal.kernel.accounts;

import static org.scripwatch.engine.internal.kernel.balances.Order.NOBODY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.balances.SplitPayout;
import org.scripwatch.engine.internal.kernel.draws.Dice;

/**
 * All accounts of a simulation, indexed so that a monitor, payer or recipient is drawn in constant
 * time.
 */
public final class Accounts implements SplitPayout.Payers {
  private final Amounts amounts;
  private final Ranking ranking;
  private final Dice dice;
  private final SplitPayout split;
  private final int lastShare;
  private final List<Account> byNumber = new ArrayList<>();
  private final Deque<Integer> freeNumbers = new ArrayDeque<>();

  private final AccountSet volunteers = new AccountSet();
  private final AccountSet withRoom = new AccountSet();
  private final AccountSet withReward = new AccountSet();
  private final AccountSet withToken = new AccountSet();
  private final AccountSet withLastShare = new AccountSet();
  private final AccountSet withUnit = new AccountSet();
  private long supply;
  private int lazyVolunteers;

  /** Keeps a ranking, which must be empty, in step with the accounts. */
  Accounts(Amounts amounts, Ranking ranking, Dice dice) {
    this.amounts = amounts;
    this.ranking = ranking;
    this.dice = dice;
    split = new SplitPayout(amounts, ranking, this);
    lastShare = (amounts.reward() - 1) % amounts.fee() + 1;
  }

  long supply() {
    return supply;
  }

  public Account get(int number) {
    return byNumber.get(number);
  }

  /** Opens an account with no tokens. */
  Account open(Cohort cohort, Account.Coalition coalition) {
    int number = freeNumbers.isEmpty() ? byNumber.size() : freeNumbers.pop();
    Account account = new Account(number, cohort, coalition);
    if (number == byNumber.size()) {
      byNumber.add(account);
    } else {
      byNumber.set(number, account);
    }
    ranking.add(0, 1);
    enrol(account);
    return account;
  }

  /** Closes an account, and takes its tokens out of the supply. */
  void close(Account account) {
    account.suspended = true;
    add(account, -account.balance);
    withRoom.set(account.number, false);
    ranking.add(0, -1);
    freeNumbers.push(account.number);
  }

  void add(Account account, int units) {
    if (units > 0) {
      ranking.raise(account.balance, units);
    } else if (units < 0) {
      ranking.lower(account.balance, -units);
    }
    account.balance += units;
    supply += units;
    enrol(account);
  }

  void setSuspended(Account account, boolean suspended) {
    account.suspended = suspended;
    enrol(account);
  }

  void limit(Account account, int units) {
    account.limit = units;
    enrol(account);
  }

  /** The chance that a check of this member's post finds a volunteer, and one who looks. */
  public double readChance(Account poster) {
    int others = volunteers.size() - (poster.volunteers ? 1 : 0);
    int lazy = lazyVolunteers - (poster.volunteers && !poster.cohort.looks ? 1 : 0);
    return others == 0 ? 0 : 1 - (double) lazy / others;
  }

  /** A volunteer other than the poster and the post's approver, if it has one. */
  @Nullable Account drawMonitor(Account poster, int approver) {
    int monitor = volunteers.draw(dice, poster.number, approver);
    return monitor == NOBODY ? null : byNumber.get(monitor);
  }

  /** Pays a fee, unless nobody has room for it. */
  void payFee(Account poster, int withoutRoom) {
    int recipient = withRoom.draw(dice, poster.number, withoutRoom);
    if (recipient != NOBODY) {
      add(poster, -amounts.fee());
      add(byNumber.get(recipient), amounts.fee());
    }
  }

  void payReward(Account monitor, boolean single) {
    int payer = single ? withReward.draw(dice, monitor.number, NOBODY) : NOBODY;
    if (payer != NOBODY) {
      add(byNumber.get(payer), -amounts.reward());
      add(monitor, amounts.reward());
    } else {
      monitor.aside = true;
      add(monitor, split.collect(monitor.balance));
      monitor.aside = false;
    }
  }

  @Override
  public int setAside(int units) {
    AccountSet payers =
        units >= amounts.fee() ? withToken : units >= lastShare ? withLastShare : withUnit;
    while (true) {
      Account payer = byNumber.get(payers.draw(dice, NOBODY, NOBODY));
      if (payer.balance >= units && !payer.aside) {
        payer.aside = true;
        return payer.number;
      }
    }
  }

  @Override
  public void charge(int payer, int units) {
    byNumber.get(payer).aside = false;
    add(byNumber.get(payer), -units);
  }

  private void enrol(Account account) {
    int balance = account.balance;
    boolean willing =
        !account.suspended
            && balance < account.limit
            && account.cohort.policy.volunteersAt().get(balance);
    int change = (willing ? 1 : 0) - (account.volunteers ? 1 : 0);
    account.coalition.volunteers += change;
    lazyVolunteers += account.cohort.looks ? 0 : change;
    account.volunteers = willing;
    volunteers.set(account.number, willing);
    withRoom.set(account.number, balance + amounts.fee() <= amounts.cap());
    withReward.set(account.number, balance >= amounts.reward());
    withToken.set(account.number, balance >= amounts.fee());
    withLastShare.set(account.number, balance >= lastShare);
    withUnit.set(account.number, balance > 0);
  }
}
