package org.scripwatch.engine.internal.kernel.fast;

import static org.scripwatch.engine.internal.kernel.balances.Order.NOBODY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.SplitPayout;
import org.scripwatch.engine.internal.kernel.draws.WeightedChoice;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Payout;

/**
 * Plays the rulebook's round among types that need no identities, on the counts of members by type
 * and balance.
 */
public final class CohortKernel extends FastKernel {
  /** A member's type must fit one number with its balance. */
  private static final int MOST_TYPES = 1000;

  private final List<Policy> types;
  private final Cohorts members;
  private final SplitPayout split;
  private final boolean singlePayout;
  private final int[] thresholds;
  private final int[] withRoom;
  private final boolean[] looks;
  private final Posting[] postings;

  private final WeightedChoice byDemand;

  private final double demand;
  private final long[] publishedGood;
  private final long[] publishedBad;
  private final long[] verdicts;
  private long checked;
  private long caught;
  private long noVolunteer;

  /** Deals the balances at random among the model's types. */
  public CohortKernel(Model model, int[] holders, long seed) {
    super(model, Amounts.of(model), holders, seed);
    types = model.types();
    members =
        new Cohorts(
            ranking, types.stream().mapToInt(policy -> policy.type().members()).toArray(), dice);
    split = new SplitPayout(Amounts.of(model), members, members);
    singlePayout = settings.payout() == Payout.SINGLE;
    thresholds = types.stream().mapToInt(policy -> policy.volunteersAt().length()).toArray();
    withRoom = types.stream().mapToInt(policy -> full).toArray();
    postings = types.stream().map(Policy::posting).toArray(Posting[]::new);
    looks = new boolean[types.size()];
    double[] demands =
        types.stream()
            .mapToDouble(policy -> policy.type().members() * policy.type().postingRate())
            .toArray();
    for (int type = 0; type < looks.length; type++) {
      looks[type] = types.get(type).type().looks();
    }
    byDemand = new WeightedChoice(demands);
    demand = Arrays.stream(demands).sum();
    publishedGood = new long[looks.length];
    publishedBad = new long[looks.length];
    verdicts = new long[looks.length];
  }

  /**
   * Whether nobody has a history, a partner or a second name, and each type keeps to a threshold.
   */
  public static boolean plays(Model model) {
    return !model.isOpen()
        && model.settings().spotCheckRate() == 0
        && !model.settings().modelsConversations()
        && model.types().size() <= MOST_TYPES
        && model.types().stream()
            .anyMatch(policy -> policy.type().members() * policy.type().postingRate() > 0)
        && model.types().stream()
            .allMatch(
                policy ->
                    policy.type().names() == 1
                        && policy.type().coalition() == 1
                        && policy.type().returns() == MemberType.Returns.NEVER
                        && policy.volunteersAt().cardinality() == policy.volunteersAt().length());
  }

  @Override
  public void play(long count) {
    for (long round = 0; round < count; round++, rounds++) {
      int type = byDemand.draw(dice);
      int poster = members.any(type);
      if (Cohorts.balance(poster) < fee) {
        unfunded++;
        continue;
      }
      if (strategic) {
        announceCheckRate(checked, caught);
      }
      boolean isBad =
          dice.hits(
              postings[type].badChance(
                  settings,
                  detectionRate,
                  strategic ? checkRate * readChance(poster) : 1,
                  badRate));
      judge(type, isBad, strategic ? hireAndPay(poster) : payAndHire(poster, isBad));
    }
  }

  private double readChance(int poster) {
    int all = 0;
    int looking = 0;
    for (int type = 0; type < looks.length; type++) {
      int others =
          members.below(type, thresholds[type])
              - (type == Cohorts.type(poster) && Cohorts.balance(poster) < thresholds[type]
                  ? 1
                  : 0);
      all += others;
      looking += looks[type] ? others : 0;
    }
    return all == 0 ? 0 : (double) looking / all;
  }

  /** Gives the poster as it is after paying, unless nobody has room. */
  private int pay(int poster, int withoutRoom) {
    int recipient = members.drawLikelyBelow(withRoom, poster, withoutRoom);
    if (recipient == NOBODY) {
      return poster;
    }
    members.add(recipient, fee);
    return members.add(poster, -fee);
  }

  /** Gives the monitor of an inadvertent post. Its balance matters only if the post is bad. */
  private int payAndHire(int poster, boolean isBad) {
    int paid = pay(poster, NOBODY);
    int monitor =
        isBad
            ? members.drawBelow(thresholds, paid, NOBODY)
            : members.drawTypeBelow(thresholds, paid);
    noVolunteer += monitor == NOBODY ? 1 : 0;
    return monitor;
  }

  /** Gives the monitor of a strategic post, if it gets one, as it is after the fee is paid. */
  private int hireAndPay(int poster) {
    if (!dice.hits(checkRate)) {
      return NOBODY;
    }
    int monitor = members.drawBelow(thresholds, poster, NOBODY);
    if (monitor == NOBODY) {
      noVolunteer++;
      return NOBODY;
    }
    int others = members.below(full) - (Cohorts.balance(poster) < full ? 1 : 0);
    if (Cohorts.balance(monitor) + reward < full && dice.below(others) == 0) {
      members.add(poster, -fee);
      return members.add(monitor, fee);
    }
    pay(poster, monitor);
    return monitor;
  }

  private void judge(int type, boolean isBad, int monitor) {
    if (monitor != NOBODY) {
      checked++;
      verdicts[Cohorts.type(monitor)]++;
    }
    if (!isBad) {
      publishedGood[type]++;
      return;
    }
    bad++;
    if (monitor == NOBODY || !looks[Cohorts.type(monitor)] || !dice.hits(detectionRate)) {
      publishedBad[type]++;
      return;
    }
    caught++;
    members.setAside(monitor, 1);
    int raised = reward;
    if (singlePayout
        && members.size() - members.below(reward) > (Cohorts.balance(monitor) >= reward ? 1 : 0)) {
      members.charge(members.setAside(reward), reward);
    } else {
      raised = split.collect(Cohorts.balance(monitor));
    }
    members.setAside(monitor, -1);
    members.add(monitor, raised);
  }

  @Override
  public int[] holders() {
    return IntStream.rangeClosed(0, ranking.cap)
        .map(balance -> members.below(balance + 1) - members.below(balance))
        .toArray();
  }

  @Override
  public Tally tally() {
    return new Tally(rounds, unfunded, bad, checked, checked, caught, noVolunteer, 0, 0, 0);
  }

  @Override
  public List<TypeTally> byType() {
    return IntStream.range(0, looks.length)
        .mapToObj(
            type ->
                new TypeTally(
                    rounds * (types.get(type).type().members() / demand),
                    publishedGood[type],
                    publishedBad[type],
                    verdicts[type]))
        .toList();
  }
}
