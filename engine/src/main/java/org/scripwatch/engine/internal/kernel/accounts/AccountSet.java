package org.scripwatch.engine.internal.kernel.accounts;

import java.util.Arrays;
import org.scripwatch.engine.internal.kernel.balances.Order;
import org.scripwatch.engine.internal.kernel.draws.Dice;

/** A set of account numbers, in which a change and a uniform draw both take constant time. */
final class AccountSet {
  private int[] numbers = new int[16];

  /** For each number, its place in {@code numbers} counted from 1; 0 if it is absent. */
  private int[] places = new int[16];

  private int size;

  void set(int number, boolean present) {
    if (number >= places.length) {
      places = Arrays.copyOf(places, 2 * number);
      numbers = Arrays.copyOf(numbers, places.length);
    }
    int place = places[number];
    if (present && place == 0) {
      numbers[size++] = number;
      places[number] = size;
    } else if (!present && place > 0) {
      int last = numbers[--size];
      numbers[place - 1] = last;
      places[last] = place;
      places[number] = 0;
    }
  }

  /**
   * Draws a number other than the two given, which differ or are NOBODY. Gives NOBODY if none is
   * left.
   */
  int draw(Dice dice, int barred, int alsoBarred) {
    if (size <= 2 && size == count(barred) + count(alsoBarred)) {
      return Order.NOBODY;
    }
    int number = numbers[dice.below(size)];
    while (number == barred || number == alsoBarred) {
      number = numbers[dice.below(size)];
    }
    return number;
  }

  int size() {
    return size;
  }

  private int count(int number) {
    return number != Order.NOBODY && places[number] > 0 ? 1 : 0;
  }
}
