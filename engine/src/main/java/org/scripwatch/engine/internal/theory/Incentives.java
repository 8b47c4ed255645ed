package org.scripwatch.engine.internal.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * One member's decision problem in the steady state: at which balances to volunteer. The answer
 * need not be a threshold, since under {@code single} holding a whole reward exposes a member to
 * paying one, so it is found by policy iteration over all sets of balances.
 */
public final class Incentives {
  /** Keeps a rate finite when no member at all can be monitor, payer or recipient. */
  private static final double LEAST_SHARE = 1e-30;

  /** A gain this small, relative to the values, is rounding; the member then keeps its plan. */
  private static final double TIE = 1e-12;

  private final Settings settings;
  private final Money money;
  private final double[] distribution;
  private final Band band;
  private final RoundEffects traffic;
  private final Shares shares;
  private final double flow;
  private final double checkRate;
  private final double rewardRate;
  private final double[] hiring;

  /** The problem among members in the steady state of these settings. */
  public Incentives(Settings settings) {
    this(settings, SteadyState.of(settings));
  }

  /** The problem among members whose balances have this distribution. */
  public Incentives(Settings settings, double[] distribution) {
    this(settings, RoundEffects.of(settings), distribution, 1);
  }

  /** The same where the poorest of a sample of volunteers is hired. */
  Incentives(Settings settings, RoundEffects traffic, double[] distribution, int sample) {
    this(
        settings,
        traffic,
        distribution,
        Shares.of(settings.money(), distribution),
        sample,
        Shares.of(settings.money(), distribution).funded());
  }

  /** The problem among members who each submit {@code flow} posts in a time unit, on average. */
  Incentives(Settings settings, double[] distribution, Shares shares, double flow) {
    this(settings, RoundEffects.of(settings), distribution, shares, 1, flow);
  }

  private Incentives(
      Settings settings,
      RoundEffects traffic,
      double[] distribution,
      Shares shares,
      int sample,
      double flow) {
    hiring = Shares.hiring(settings.money(), distribution, sample);
    this.settings = settings;
    this.distribution = distribution.clone();
    money = settings.money();
    band = Band.of(settings);
    this.traffic = traffic;
    this.shares = shares;
    this.flow = flow;
    checkRate = each(traffic.checks(), shares.volunteers());
    rewardRate = each(traffic.rewards(), shares.volunteers());
  }

  /** The plan that the mechanism asks for: every balance below the threshold. */
  public BitSet follow() {
    BitSet all = new BitSet();
    all.set(0, money.threshold());
    return all;
  }

  /** The member's best plan. Where it is indifferent, it volunteers. */
  public Response bestResponse(Preferences member) {
    BitSet plan = follow();
    double[] gainsWhenFollowing = gains(member, plan);
    for (BitSet better = improve(plan, gainsWhenFollowing);
        !better.equals(plan);
        better = improve(plan, gains(member, plan))) {
      plan = better;
    }
    return new Response(
        plan,
        plan.equals(follow()),
        regret(member, plan, gainsWhenFollowing),
        Arrays.stream(gainsWhenFollowing).mapToObj(gain -> gain + member.monitorCost()).toList());
  }

  /** The largest α at which the member's best plan is to follow; its own α plays no part. */
  public double maxMonitorCost(Preferences member) {
    // Following is worth posts − α × checks, so each balance's condition is linear in α.
    Chain chain = chain(member, follow(), member.discountRate());
    double[] posts = chain.relativeValues(m -> posting(member, m));
    double[] checks = chain.relativeValues(m -> checkRate * hiring[m]);
    double bound = Double.POSITIVE_INFINITY;
    for (int m = 0; m < money.threshold(); m++) {
      double netChecks = 1 + fromReward(checks, m);
      if (netChecks > 0) {
        bound = Math.min(bound, fromReward(posts, m) / netChecks);
      }
    }
    return Math.max(0, bound);
  }

  /** The member's mean utility in a time unit, if it volunteers at these balances for ever. */
  public double longRunUtility(Preferences member, BitSet volunteersAt) {
    BitSet plan = volunteersAt.get(0, money.threshold());
    return SteadyState.expect(
        chain(member, plan, Chain.LONG_RUN).occupancy(distribution), payoff(member, plan));
  }

  /** Where the member's balance lies in the long run, if its income is scaled by a factor. */
  double[] stationary(Preferences member, BitSet plan, double income) {
    return chain(member, plan, Chain.LONG_RUN, income).occupancy(distribution);
  }

  /** What one more check gains at each balance below the threshold, for a member on this plan. */
  private double[] gains(Preferences member, BitSet plan) {
    double[] values =
        chain(member, plan, member.discountRate()).relativeValues(payoff(member, plan));
    double noise = TIE * Arrays.stream(values).map(Math::abs).max().orElseThrow();
    double[] gains = new double[money.threshold()];
    for (int m = 0; m < gains.length; m++) {
      double gain = fromReward(values, m) - member.monitorCost();
      gains[m] = Math.abs(gain) > noise ? gain : 0;
    }
    return gains;
  }

  private static BitSet improve(BitSet plan, double[] gains) {
    BitSet better = new BitSet();
    for (int m = 0; m < gains.length; m++) {
      better.set(m, gains[m] == 0 ? plan.get(m) : gains[m] > 0);
    }
    return better;
  }

  /** V_best − V_follow is the discounted sum of the losses that the best plan declines. */
  private double regret(Preferences member, BitSet best, double[] gainsWhenFollowing) {
    double[] time = chain(member, best, member.discountRate()).occupancy(distribution);
    return SteadyState.expect(
        time,
        m ->
            m < money.threshold() && !best.get(m)
                ? -checkRate * hiring[m] * gainsWhenFollowing[m]
                : 0);
  }

  /** The expected change in a value from one check at this balance. */
  private double fromReward(double[] values, int m) {
    return traffic.rewards() / traffic.checks() * (values[m + money.reward()] - values[m]);
  }

  private IntToDoubleFunction payoff(Preferences member, BitSet plan) {
    return m ->
        posting(member, m) - (plan.get(m) ? checkRate * hiring[m] * member.monitorCost() : 0);
  }

  private double posting(Preferences member, int m) {
    return m >= money.fee() ? member.postingRate() * traffic.utility() : 0;
  }

  private Chain chain(Preferences member, BitSet plan, double discountRate) {
    return chain(member, plan, discountRate, 1);
  }

  private Chain chain(Preferences member, BitSet plan, double discountRate, double income) {
    List<Move> moves = new ArrayList<>();
    moves.add(new Move(-money.fee(), member.postingRate() * traffic.fees()));
    moves.add(new Move(money.fee(), income * each(traffic.fees(), shares.withRoom())));
    moves.add(new Move(money.reward(), m -> plan.get(m) ? income * rewardRate * hiring[m] : 0));
    if (settings.payout() == Payout.SINGLE) {
      moves.add(new Move(-money.reward(), each(traffic.rewards(), shares.payers())));
    } else {
      int wholeTokens = money.reward() / money.fee();
      int remainder = money.reward() % money.fee();
      double postsPerPayer = Math.max(flow, LEAST_SHARE) / Math.max(shares.funded(), LEAST_SHARE);
      moves.add(new Move(-money.fee(), postsPerPayer * traffic.rewards() * wholeTokens));
      moves.add(new Move(-remainder, each(traffic.rewards(), shares.remainderPayers())));
    }
    return new Chain(band, moves, discountRate);
  }

  /**
   * One member's rate of something that happens so often in a funded round, shared among the
   * eligible.
   */
  private double each(double perRound, double eligible) {
    return flow * perRound / Math.max(eligible, LEAST_SHARE);
  }
}
