package org.scripwatch.engine.internal.theory;

import java.util.function.IntPredicate;

/**
 * One way for a member's balance to change. It never takes a balance below 0 or above the cap.
 *
 * @param units the change
 * @param rate how often it happens in a time unit
 * @param from the balances at which it happens
 */
record Move(int units, double rate, IntPredicate from) {
  Move(int units, double rate) {
    this(units, rate, balance -> true);
  }
}
