package org.scripwatch.launch.internal.research.reproduce;

import java.util.SplittableRandom;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The inadvertent round with the single payout and any cap, which the rulebook rightly does not
 * offer. It draws by rejection, so it is only for the paper's parameters, where a draw always ends.
 */
final class CappedRounds {
  private final Settings settings = Paper.SINGLE.settings();
  private final int[] balances = Starts.balances(Starts.steady(settings));
  private final int cap;
  private final SplittableRandom random;

  private CappedRounds(int cap, long seed) {
    this.cap = cap;
    random = new SplittableRandom(seed);
  }

  static SampledSteadyState estimate(int cap, int samples, long seed) {
    var rounds = new CappedRounds(cap, seed);
    return SampledSteadyState.sample(rounds::play, rounds::holders, samples);
  }

  /** The maximum-entropy distribution up to this cap, which depends on k only through the cap. */
  static double[] maximumEntropy(int cap) {
    int reward = Paper.SINGLE.settings().money().reward();
    return Paper.SINGLE.with(Key.THRESHOLD, cap + 1 - reward).steadyState();
  }

  private void play(long rounds) {
    int reward = settings.money().reward();
    double badRate = settings.badRate().doubleValue();
    for (long round = 0; round < rounds; round++) {
      int poster = random.nextInt(balances.length);
      if (balances[poster] == 0) {
        continue;
      }
      balances[poster]--;
      balances[draw(poster, 0, cap - 1)]++;
      if (random.nextDouble() < badRate) {
        int monitor = draw(poster, 0, settings.threshold() - 1);
        balances[draw(monitor, reward, cap)] -= reward;
        balances[monitor] += reward;
      }
    }
  }

  private int draw(int except, int least, int most) {
    while (true) {
      int member = random.nextInt(balances.length);
      if (member != except && least <= balances[member] && balances[member] <= most) {
        return member;
      }
    }
  }

  private int[] holders() {
    int[] holders = new int[cap + 1];
    for (int balance : balances) {
      holders[balance]++;
    }
    return holders;
  }
}
