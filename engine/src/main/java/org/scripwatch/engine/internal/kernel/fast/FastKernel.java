package org.scripwatch.engine.internal.kernel.fast;

import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.rules.CheckRate;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What the fast kernels share: the amounts, the probabilities of a round, and the counts of posts.
 */
abstract sealed class FastKernel implements Kernel
    permits CountingKernel, CohortKernel, MixedKernel {

  final Settings settings;
  final Ranking ranking;
  final Dice dice;
  final int fee;
  final int reward;
  final int threshold;

  /** A member has room for a fee while it holds less than this. */
  final int full;

  final boolean strategic;

  final double detectionRate;
  final double badRate;

  double checkRate = 1;

  /** The chance of a bad post if there is a volunteer, and if there is none. */
  double badChance;

  final double badChanceUnread;

  long rounds;
  long unfunded;
  long bad;

  private final Posting posting;
  private final CheckRate checkRule;

  FastKernel(Model model, Amounts amounts, int[] holders, long seed) {
    settings = model.settings();
    ranking = Ranking.of(holders, amounts.cap());
    dice = new Dice(seed);
    fee = amounts.fee();
    reward = amounts.reward();
    threshold = amounts.threshold();
    full = amounts.cap() - fee + 1;
    strategic = settings.strategic();

    detectionRate = settings.detectionRate().doubleValue();

    badRate = settings.badRate().doubleValue();
    posting = model.posting();
    badChanceUnread = posting.badChance(settings, 0);
    checkRule = new CheckRate(settings);
    badChance = posting.badChance(settings, checkRate);
  }

  @Override
  public int[] holders() {
    return ranking.holders();
  }

  /** Sets the strategic check rate for this round, and the posters' answer to it. */
  final void announceCheckRate(long checked, long caught) {
    double announced = checkRule.after(rounds, checked, caught);
    if (announced != checkRate) {
      checkRate = announced;
      badChance = posting.badChance(settings, detectionRate, announced, badRate);
    }
  }
}
