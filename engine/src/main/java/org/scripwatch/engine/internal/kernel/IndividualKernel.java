package org.scripwatch.engine.internal.kernel;

import java.util.BitSet;

/**
 * Plays the rulebook's round in a closed community whose members keep their identity, so that some
 * of them can deviate from the threshold strategy. Otherwise as {@link CountingKernel}.
 */
public final class IndividualKernel extends FastKernel {
  private final Members members;
  private final SplitPayout split;
  private final int deviators;

  private long deviatorsGood;
  private long deviatorsBad;
  private long deviatorsChecks;

  /** Deals the balances at random to members who all follow the threshold strategy. */
  public IndividualKernel(Model model, int[] holders, long seed) {
    this(model, holders, seed, 0, new BitSet());
  }

  /**
   * Deals the balances at random, and lets the members from 0 to {@code deviators - 1} deviate.
   *
   * @param deviatorsVolunteerAt balances in units; the threshold holds for deviators too
   */
  public IndividualKernel(
      Model model, int[] holders, long seed, int deviators, BitSet deviatorsVolunteerAt) {
    this(model, Amounts.of(model), holders, seed, deviators, deviatorsVolunteerAt);
  }

  IndividualKernel(
      Model model, Amounts amounts, int[] holders, long seed, int deviators, BitSet volunteerAt) {
    super(model, amounts, holders, seed);
    if (model.isOpen()) {
      throw new IllegalArgumentException("members keep their identity only in a closed community");
    }
    this.deviators = deviators;
    members = new Members(amounts, ranking, dice, deviators, volunteerAt);
    split = new SplitPayout(amounts, ranking, members);
  }

  /** What a member holds, in units. */
  public int balance(int member) {
    return members.balance(member);
  }

  /** What the deviators have earned since the start. */
  public Earnings deviators() {
    return new Earnings(deviators, deviatorsGood, deviatorsBad, deviatorsChecks);
  }

  /** What all the others have earned since the start. */
  public Earnings followers() {
    Tally all = tally();
    return new Earnings(
        ranking.size() - deviators,
        all.submitted() - all.bad() - deviatorsGood,
        all.publishedBad() - deviatorsBad,
        all.checks() - deviatorsChecks);
  }

  @Override
  public Tally tally() {
    return tally(0, 0, 0);
  }

  @Override
  public void play(long count) {
    int size = ranking.size();
    for (long round = 0; round < count; round++) {
      int poster = dice.below(size);
      if (members.balance(poster) < fee) {
        unfunded++;
      } else {
        post(poster);
      }
      rounds++;
    }
  }

  private void post(int poster) {
    if (strategic) {
      announceCheckRate();
    } else {
      members.payFee(poster, NOBODY, fee);
    }
    boolean isBad = dice.hits(badChance);
    bad += isBad ? 1 : 0;
    boolean discarded = dice.hits(checkRate) && check(poster, isBad);
    if (poster < deviators && !discarded) {
      deviatorsBad += isBad ? 1 : 0;
      deviatorsGood += isBad ? 0 : 1;
    }
  }

  /** Says whether the post is discarded. */
  private boolean check(int poster, boolean isBad) {
    int monitor = members.drawMonitor(poster, NOBODY);
    if (monitor == NOBODY) {
      noVolunteer++;
      return false;
    }
    checked++;
    if (strategic) {
      members.payFee(poster, members.balance(monitor) + reward < full ? NOBODY : monitor, fee);
    }
    return judge(monitor, isBad) || (dice.hits(spotCheckRate) && spotCheck(poster, monitor, isBad));
  }

  private boolean spotCheck(int poster, int approver, boolean isBad) {
    int monitor = members.drawMonitor(poster, approver);
    if (monitor == NOBODY) {
      return false;
    }
    spotChecks++;
    return judge(monitor, isBad);
  }

  private boolean judge(int monitor, boolean isBad) {
    if (monitor < deviators) {
      deviatorsChecks++;
    }
    if (!isBad || !dice.hits(detectionRate)) {
      return false;
    }
    caught++;
    if (!singlePayout || !members.paySingle(monitor, reward)) {
      members.paySplit(monitor, split);
    }
    return true;
  }
}
