package org.scripwatch.scrip.internal.rules;

import java.util.BitSet;
import java.util.TreeMap;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Decides when a monitor has approved too many bad posts for chance.
 *
 * <p>Of the violations that an honest monitor is known to have handled, a share π = (1 − ρ)s / (1 +
 * (1 − ρ)s) are misses that a spot check found. This is Page's cumulative-sum test of that share
 * against one halfway to 1. An honest monitor fails it less than once in a million violations, and
 * a long good record buys no credit. With ρ = 1 the first miss is enough.
 */
public final class Suspensions {
  private static final double LIMIT = StrictMath.log(1e6);
  private static final double WEIGHT_OF_CATCH = StrictMath.log(0.5);

  private final double weightOfMiss;
  private final TreeMap<Integer, Double> suspicion = new TreeMap<>();
  private final BitSet suspended = new BitSet();

  /** Starts with nobody under suspicion. */
  public Suspensions(Settings settings) {
    double odds = (1 - settings.detectionRate().doubleValue()) * settings.spotCheckRate();
    double share = odds / (1 + odds);
    weightOfMiss = StrictMath.log((1 + share) / (2 * share));
  }

  boolean isSuspended(int member) {
    return suspended.get(member);
  }

  /** Gives an index to a newcomer, who may have left under a suspension. */
  public void startAfresh(int member, boolean barred) {
    suspicion.remove(member);
    suspended.set(member, barred);
  }

  void lift(int member) {
    suspended.clear(member);
  }

  /** Records a violation that the monitor proved. */
  public void caught(int monitor) {
    suspicion.computeIfPresent(
        monitor, (m, sum) -> sum + WEIGHT_OF_CATCH > 0 ? sum + WEIGHT_OF_CATCH : null);
  }

  /** Records a bad post that the monitor approved, and says whether that suspends it. */
  public boolean missed(int monitor) {
    if (suspended.get(monitor) || suspicion.merge(monitor, weightOfMiss, Double::sum) < LIMIT) {
      return false;
    }
    suspicion.remove(monitor);
    suspended.set(monitor);
    return true;
  }

  void writeTo(StateWriter out) {
    out.bits(suspended)
        .each(
            suspicion.entrySet(),
            sum -> out.number(sum.getKey()).number(Double.doubleToLongBits(sum.getValue())));
  }

  void readFrom(StateReader in) {
    suspended.or(in.bits());
    in.each(() -> suspicion.put(in.count(), Double.longBitsToDouble(in.number())));
  }
}
