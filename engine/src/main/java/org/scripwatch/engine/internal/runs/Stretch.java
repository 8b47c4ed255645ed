package org.scripwatch.engine.internal.runs;

import java.util.List;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;

/** Some consecutive rounds of a run: what happened in them, and how the tokens lay on average. */
public final class Stretch {
  private final Tally before;
  private Tally after;
  private final List<TypeTally> typesBefore;
  private List<TypeTally> typesAfter;
  private final double[] weightedShares;
  private long members;
  private long supply;

  Stretch(Tally before, List<TypeTally> typesBefore, int cap) {
    this.typesBefore = typesBefore;
    typesAfter = typesBefore;
    this.before = before;
    after = before;
    weightedShares = new double[cap + 1];
  }

  /** Samples the balances, weighted by the rounds since the last sample. */
  void observe(Tally now, List<TypeTally> typesNow, int[] holders) {
    typesAfter = typesNow;
    members = 0;
    supply = 0;
    for (int units = 0; units < holders.length; units++) {
      members += holders[units];
      supply += (long) units * holders[units];
    }
    double weight = (double) (now.rounds() - after.rounds()) / members;
    for (int units = 0; units < holders.length; units++) {
      weightedShares[units] += weight * holders[units];
    }
    after = now;
  }

  /** What happened in it. */
  public Tally tally() {
    return after.since(before);
  }

  List<TypeTally> byType() {
    return IntStream.range(0, typesAfter.size())
        .mapToObj(type -> typesAfter.get(type).since(typesBefore.get(type)))
        .toList();
  }

  /** The number of its last round. */
  public long lastRound() {
    return after.rounds();
  }

  /** The members after that round. */
  public long members() {
    return members;
  }

  /** The units that they hold together. */
  public long supply() {
    return supply;
  }

  /** The mean share of members who held so many units. */
  public double share(int units) {
    return weightedShares[units] / rounds();
  }

  long rounds() {
    return after.rounds() - before.rounds();
  }
}
