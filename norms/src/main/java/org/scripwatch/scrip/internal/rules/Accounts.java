package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scripwatch.scrip.internal.settings.Money;

/**
 * Every member's balance, with the claims that posts in flight have on it. A <em>hold</em> sets a
 * fee aside so that it can still be paid; a <em>reservation</em> keeps room under the cap for a
 * reward. Units only ever move from one member to another, so the supply cannot change.
 */
final class Accounts {
  /** Guesses before a draw gives up and lists the members; only rare kinds get that far. */
  private static final int GUESSES = 32;

  private final Money money;
  private int[] balance;
  private int[] held;
  private int[] reserved;

  Accounts(Money money, int[] balances) {
    this.money = money;
    this.balance = balances.clone();
    this.held = new int[balances.length];
    this.reserved = new int[balances.length];
  }

  int size() {
    return balance.length;
  }

  int[] balances() {
    return balance.clone();
  }

  /** What a member can pay from. */
  int spendable(int member) {
    return balance[member] - held[member];
  }

  /** What counts against a member's threshold and cap. */
  int withReservations(int member) {
    return balance[member] + reserved[member];
  }

  boolean canPayFee(int member) {
    return spendable(member) >= money.fee();
  }

  boolean hasRoomForFee(int member) {
    return withReservations(member) + money.fee() <= money.cap();
  }

  boolean isBelowThreshold(int member) {
    return withReservations(member) < money.threshold();
  }

  /** Whether only the checks that a member is doing right now keep it from taking another. */
  boolean isBusy(int member) {
    return balance[member] < money.threshold() && !isBelowThreshold(member);
  }

  boolean isMonitoring(int member) {
    return reserved[member] > 0;
  }

  void holdFee(int member) {
    held[member] += money.fee();
  }

  void releaseFee(int member) {
    held[member] -= money.fee();
  }

  void reserveReward(int member) {
    reserved[member] += money.reward();
  }

  void releaseReward(int member) {
    reserved[member] -= money.reward();
  }

  void transfer(int from, int to, int units) {
    if (spendable(from) < units || withReservations(to) + units > money.cap()) {
      throw new IllegalStateException(
          "moving " + units + " units from " + from + " to " + to + " breaks a limit");
    }
    balance[from] -= units;
    balance[to] += units;
  }

  IntStream members() {
    return IntStream.range(0, size());
  }

  /** Draws uniformly among the members who qualify, or gives {@link Rulebook#NOBODY}. */
  int draw(Chance chance, IntPredicate qualifies) {
    for (int guess = 0; guess < GUESSES; guess++) {
      int member = chance.below(size());
      if (qualifies.test(member)) {
        return member;
      }
    }
    int[] qualified = members().filter(qualifies).toArray();
    return qualified.length == 0 ? NOBODY : qualified[chance.below(qualified.length)];
  }

  void writeTo(StateWriter out) {
    out.ints(balance).ints(held).ints(reserved);
  }

  void readFrom(StateReader in) {
    balance = in.ints();
    held = in.ints();
    reserved = in.ints();
  }
}
