package org.scripwatch.bank.internal.faults;

import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;

/** The clock, and a network that loses, delays, repeats and reorders as its seed dictates. */
final class Network {
  static final int STEP_MILLIS = 10;

  /** The address of all members, who are on both sides of any partition. */
  static final int MEMBERS = -1;

  private record Delivery(long due, long order, Runnable arrival) {}

  long now;

  /** The share of messages that are lost; as many are repeated, and as many are very late. */
  double trouble;

  /** The seats on the far side of a partition. */
  final Set<Integer> cutOff = new HashSet<>();

  private final Random random;
  private final Queue<Delivery> underWay =
      new PriorityQueue<>(
          Comparator.comparingLong(Delivery::due).thenComparingLong(Delivery::order));
  private long sent;

  Network(Random random) {
    this.random = random;
  }

  void send(int from, int to, Runnable arrival) {
    boolean parted =
        from != MEMBERS && to != MEMBERS && cutOff.contains(from) != cutOff.contains(to);
    if (parted || isUnlucky()) {
      return;
    }
    for (int copies = isUnlucky() ? 2 : 1; copies > 0; copies--) {
      int delay = 1 + random.nextInt(isUnlucky() ? 2500 : 2 * STEP_MILLIS);
      underWay.add(new Delivery(now + delay, sent++, arrival));
    }
  }

  void step() {
    now += STEP_MILLIS;
    while (!underWay.isEmpty() && underWay.element().due() <= now) {
      underWay.remove().arrival().run();
    }
  }

  private boolean isUnlucky() {
    return random.nextDouble() < trouble;
  }
}
