package org.scripwatch.scrip.internal.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Brings the average balance back to a. Newcomers start with nothing and leavers take their tokens
 * along, so an open community would otherwise run dry.
 */
public final class Rescale {
  private final double tokensPerAgent;
  private final Money money;

  /** Takes a, the token and the cap from the settings. */
  public Rescale(Settings settings) {
    tokensPerAgent = settings.tokensPerAgent();
    money = settings.money();
  }

  /** The units that so many members should hold together. */
  public long target(int members) {
    return Math.round(tokensPerAgent * members * money.fee());
  }

  /**
   * Whether the supply is more than a quarter off its target, and either there has been a post for
   * each member or nothing can move.
   *
   * @param settled the posts settled since the last rescale, or since the start
   */
  public boolean isDue(int members, long supply, long settled, boolean anyoneCanPay) {
    if (settled < members && anyoneCanPay) {
      return false;
    }
    long target = target(members);
    return 4 * Math.abs(supply - target) > target;
  }

  /**
   * Multiplies all balances by one factor, rounds by largest remainder and clips at the cap. Among
   * equal remainders the richer member comes first, then the earlier one. If no units are left, all
   * get the same.
   */
  public int[] apply(int[] balances) {
    boolean dry = Arrays.stream(balances).allMatch(balance -> balance == 0);
    int[] weights = Arrays.stream(balances).map(balance -> dry ? 1 : balance).toArray();
    long total = Arrays.stream(weights).asLongStream().sum();
    long target = target(weights.length);
    long[] scaled =
        Arrays.stream(weights).mapToLong(w -> Math.multiplyExact(target, w) / total).toArray();
    IntStream.range(0, weights.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(member -> target * weights[member] % total)
                .thenComparingInt(member -> weights[member])
                .reversed())
        .limit(target - Arrays.stream(scaled).sum())
        .forEachOrdered(member -> scaled[member]++);
    return Arrays.stream(scaled).mapToInt(units -> (int) Math.min(units, money.cap())).toArray();
  }
}
