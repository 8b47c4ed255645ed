package org.scripwatch.engine.internal.kernel.fast;

import java.util.Arrays;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.rules.Rescale;

/** Joining, leaving and the {@link Rescale} that follows them, on the counts of members. */
final class Turnover {
  long joined;
  long left;
  long rescales;

  private final Ranking ranking;
  private final Dice dice;
  private final Rescale rule;
  private final int fee;
  private final double joinRate;
  private final double leaveChance;

  /**
   * Scratch space for a rescale: the balances that are held, each under its remainder, and their
   * holders.
   */
  private final long[] order;

  private final int[] holders;

  private long supply;
  private long lastRescale;

  Turnover(Model model, Ranking ranking, Dice dice) {
    this.ranking = ranking;
    this.dice = dice;
    rule = new Rescale(model.settings());
    fee = model.settings().money().fee();
    joinRate = model.joinRate();
    leaveChance = model.leaveRate() / ranking.size();
    holders = ranking.holders();
    order = new long[holders.length];
    for (int balance = 0; balance < holders.length; balance++) {
      supply += (long) balance * holders[balance];
    }
  }

  /** Lets members come and go, once so many rounds have been played. */
  void beforeRound(long rounds) {
    if (dice.hits(joinRate)) {
      ranking.add(0, 1);
      joined++;
    }
    // A community that has outgrown its founders can owe more than one leaver a round.
    for (double due = leaveChance * ranking.size(); ranking.size() > 2 && dice.hits(due); due--) {
      int balance = ranking.balanceAt(dice.below(ranking.size()));
      ranking.add(balance, -1);
      supply -= balance;
      left++;
    }
    int members = ranking.size();
    if (rule.isDue(members, supply, rounds - lastRescale, ranking.below(fee) < members)) {
      rescale();
      lastRescale = rounds;
    }
  }

  /** Visits only the balances that somebody holds, which under a large cap may be very few. */
  void rescale() {
    rescales++;
    int members = ranking.size();
    if (supply == 0) {
      ranking.add(0, -members);
      ranking.add(1, members);
      supply = members;
    }
    long total = supply;
    long target = rule.target(members);
    long spare = target;
    int held = 0;
    while (ranking.size() > 0) {
      int balance = ranking.balanceAt(0);
      holders[balance] = ranking.holdersOf(balance);
      ranking.add(balance, -holders[balance]);
      long product = Math.multiplyExact(target, balance);
      spare -= product / total * holders[balance];
      order[held++] = Math.multiplyExact(product % total, order.length) + balance;
    }
    Arrays.sort(order, 0, held);
    supply = 0;
    while (held > 0) {
      int balance = (int) (order[--held] % order.length);
      int roundedUp = (int) Math.min(spare, holders[balance]);
      spare -= roundedUp;
      long scaled = target * balance / total;
      grant(scaled + 1, roundedUp);
      grant(scaled, holders[balance] - roundedUp);
    }
  }

  private void grant(long units, int members) {
    int balance = (int) Math.min(units, ranking.cap);
    ranking.add(balance, members);
    supply += (long) balance * members;
  }
}
