package org.scripwatch.scrip.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import org.scripwatch.scrip.internal.settings.Money;

/**
 * The fees of owners: groups of members whose keys and plans are in one hand. An owner could move
 * its tokens among its members anyway, so the rules do that for it.
 */
public final class SharedFees {
  private final Money money;
  private final Accounts accounts;
  private final Funding funding;
  private final Draws draws;
  private final History history;
  private int waiting;

  SharedFees(Money money, Accounts accounts, Funding funding, Draws draws, History history) {
    this.money = money;
    this.accounts = accounts;
    this.funding = funding;
    this.draws = draws;
    this.history = history;
  }

  /** Has the richest of an owner's members pay one fee, and says whether any could. */
  public boolean pay(BitSet members) {
    if (funding.isPaused() || members.isEmpty()) {
      return false;
    } else if (!accounts.canPayFee(richestOf(members))) {
      evenOut(members);
    }
    int payer = richestOf(members);
    if (!accounts.canPayFee(payer)) {
      return false;
    }
    accounts.holdFee(payer);
    draws.addPayer(payer);
    history.posted.or(members);
    return true;
  }

  /**
   * Shares an owner's tokens out equally, and says whether any moved. A member at work keeps its
   * balance, or its reward might not fit under the cap.
   */
  public boolean evenOut(BitSet members) {
    int[] idle =
        members.stream()
            .filter(member -> !accounts.isMonitoring(member) && !draws.awaitsFeeOf(member))
            .toArray();
    if (idle.length < 2) {
      return false;
    }
    long total = Arrays.stream(idle).mapToLong(accounts::spendable).sum();
    int[] shares = new int[idle.length];
    Arrays.fill(shares, (int) (total / idle.length / money.fee() * money.fee()));
    long left = total - (long) shares[0] * idle.length;
    // The rest goes in whole tokens, so that somebody can pay a fee.
    for (int i = 0; i < idle.length; i++) {
      int more = (int) Math.min(left, Math.min(money.fee(), money.cap() - shares[i]));
      shares[i] += more;
      left -= more;
    }
    boolean moves = false;
    for (int i = 0; i < idle.length; i++) {
      if (shares[i] + accounts.balance(idle[i]) - accounts.spendable(idle[i]) > money.cap()) {
        return false;
      }
      moves |= shares[i] != accounts.spendable(idle[i]);
    }
    for (int i = 0; i < idle.length; i++) {
      accounts.restate(
          idle[i], shares[i] + accounts.balance(idle[i]) - accounts.spendable(idle[i]));
    }
    return moves;
  }

  /** Says how many owners lack a token, for whose sake time may pass. */
  public void setWaiting(int owners) {
    waiting = owners;
  }

  int waiting() {
    return waiting;
  }

  private int richestOf(BitSet members) {
    return members.stream()
        .reduce((best, next) -> accounts.spendable(next) > accounts.spendable(best) ? next : best)
        .orElseThrow();
  }
}
