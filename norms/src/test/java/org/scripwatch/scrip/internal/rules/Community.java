package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.Outcome.DISCARDED;
import static org.scripwatch.scrip.Outcome.PUBLISHED_UNCHECKED;
import static org.scripwatch.scrip.Outcome.UNFUNDED;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.APPROVED;
import static org.scripwatch.scrip.internal.rules.WeighedVerdict.PROVEN;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.scripwatch.scrip.internal.settings.Settings;

/** Members who play the rulebook one post at a time, and a tally of what became of the posts. */
final class Community {
  static final long SEED = 1;

  final Settings settings;
  final Rulebook rulebook;
  final SplittableRandom random = new SplittableRandom(SEED);
  IntPredicate willing = member -> true;
  IntPredicate lazy = member -> false;
  long submitted;
  long checked;
  long bad;
  long badPublished;
  private final Lockstep lockstep;
  private final double detectionRate;

  Community(Settings settings) {
    this(settings, Start.equal(settings));
  }

  Community(Settings settings, int[] balances) {
    this.settings = settings;
    detectionRate = settings.detectionRate().doubleValue();
    lockstep = new Lockstep(settings, balances, SEED);
    rulebook = lockstep.rulebook();
  }

  /** One post; null if ticks could not get it decided. */
  Event.Settled post(int poster, boolean isBad) {
    Event.Settled settled = lockstep.play(poster, monitorsOf(isBad));
    if (settled != null && settled.outcome() != UNFUNDED) {
      submitted++;
      checked += settled.outcome() == PUBLISHED_UNCHECKED ? 0 : 1;
      bad += isBad ? 1 : 0;
      badPublished += isBad && settled.outcome() != DISCARDED ? 1 : 0;
    }
    return settled;
  }

  /** A random member wants to post. */
  Event.Settled round(double badRate) {
    return post(random.nextInt(settings.agents()), random.nextDouble() < badRate);
  }

  Community rounds(int rounds, double badRate) {
    for (int round = 0; round < rounds; round++) {
      round(badRate);
    }
    return this;
  }

  /** Plays until so many more posts are submitted, by posters who take the better choice. */
  Community bestResponses(int posts) {
    double indifferent = settings.indifferentCheckRate();
    double tolerated = settings.badRate().doubleValue();
    for (long end = submitted + posts; submitted < end; ) {
      double rate = rulebook.checkRate();
      round(rate == indifferent ? tolerated : rate < indifferent ? 1 : 0);
    }
    return this;
  }

  Community cleanPosts(int posts) {
    for (long end = submitted + posts; submitted < end; ) {
      round(0);
    }
    return this;
  }

  Community forgetTally() {
    submitted = 0;
    checked = 0;
    bad = 0;
    badPublished = 0;
    return this;
  }

  double share(long posts) {
    return (double) posts / submitted;
  }

  /** The share of members at each balance. */
  double[] distribution() {
    double[] shares = new double[settings.money().cap() + 1];
    for (int balance : rulebook.balances()) {
      shares[balance] += 1.0 / settings.agents();
    }
    return shares;
  }

  long supply() {
    return Arrays.stream(rulebook.balances()).sum();
  }

  private Lockstep.Monitors monitorsOf(boolean isBad) {
    return new Lockstep.Monitors() {
      @Override
      public boolean volunteers(Event.Called call) {
        return willing.test(call.member());
      }

      @Override
      public WeighedVerdict judge(Event.Hired hire) {
        boolean sees = isBad && !lazy.test(hire.member()) && random.nextDouble() < detectionRate;
        return sees ? PROVEN : APPROVED;
      }
    };
  }
}
