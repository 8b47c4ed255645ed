package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scripwatch.scrip.internal.settings.Money;

/**
 * Every member's balance, with the claims that posts in flight have on it. A <em>hold</em> sets a
 * fee aside so that it can still be paid; a <em>reservation</em> keeps room under the cap for a
 * reward. Only closing an account or restating a balance changes the supply.
 */
final class Accounts {
  /** Guesses before a draw gives up and lists the members; only rare kinds get that far. */
  private static final int GUESSES = 32;

  private final Money money;
  private final BitSet closed = new BitSet();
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

  /** Opens an empty account, at a leaver's index if there is one. */
  int open() {
    int member = closed.isEmpty() ? size() : closed.nextSetBit(0);
    closed.clear(member);
    if (member == size()) {
      balance = Arrays.copyOf(balance, member + 1);
      held = Arrays.copyOf(held, member + 1);
      reserved = Arrays.copyOf(reserved, member + 1);
    }
    return member;
  }

  /** Closes an account on which there is no claim, and gives the units that were in it. */
  int close(int member) {
    int units = balance[member];
    balance[member] = 0;
    closed.set(member);
    return units;
  }

  /** The indices that leavers have freed. */
  BitSet closed() {
    return closed;
  }

  /** Sets a balance, but not below the fees that are held of it. */
  void restate(int member, int units) {
    balance[member] = Math.max(units, held[member]);
  }

  int balance(int member) {
    return balance[member];
  }

  long supply() {
    return Arrays.stream(balance).asLongStream().sum();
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
    return IntStream.range(0, size()).filter(member -> !closed.get(member));
  }

  /** Draws uniformly among the members who qualify, or gives {@link Rulebook#NOBODY}. */
  int draw(Chance chance, IntPredicate qualifies) {
    for (int guess = 0; guess < GUESSES; guess++) {
      int member = chance.below(size());
      if (!closed.get(member) && qualifies.test(member)) {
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
