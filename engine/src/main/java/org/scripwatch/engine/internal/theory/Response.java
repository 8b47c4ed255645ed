package org.scripwatch.engine.internal.theory;

import java.util.BitSet;
import java.util.List;

/**
 * A member's best plan while all others follow the threshold.
 *
 * @param volunteersAt the balances, in units, at which it volunteers
 * @param follows whether those are all the balances below the threshold
 * @param regret what following the threshold costs it in a time unit: the ε of an ε-Nash
 *     equilibrium
 * @param checkWorth what a check is expected to earn at each balance below the threshold, before
 *     its cost
 */
public record Response(
    BitSet volunteersAt, boolean follows, double regret, List<Double> checkWorth) {}
