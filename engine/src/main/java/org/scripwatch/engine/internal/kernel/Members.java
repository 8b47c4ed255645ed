package org.scripwatch.engine.internal.kernel;

import java.util.BitSet;

/** Each member's balance, and the draws among them. The counts tell when a draw is hopeless. */
final class Members implements SplitPayout.Payers {
  private static final int NOBODY = FastKernel.NOBODY;

  private final Ranking ranking;
  private final int deviators;
  private final int[] balances;
  private final boolean[] aside;

  private final Pool volunteers;
  private final Pool withRoom;
  private final Pool withReward;
  private final Pool withToken;
  private final Pool withLastShare;
  private final Pool withUnit;
  private final Pool[] pools;
  private boolean shortlistsKept;

  /** The deviators who are below the threshold and yet do not volunteer. */
  private int refusing;

  /** Deals the ranking's balances at random. The first members are the deviators. */
  Members(Amounts amounts, Ranking ranking, Dice dice, int deviators, BitSet volunteerAt) {
    if (deviators < 0 || deviators > ranking.size()) {
      throw new IllegalArgumentException(deviators + " deviators among " + ranking.size());
    }
    this.ranking = ranking;
    this.deviators = deviators;
    balances = new int[ranking.size()];
    aside = new boolean[balances.length];
    for (int member = 0; member < balances.length; member++) {
      int other = dice.below(member + 1);
      balances[member] = balances[other];
      balances[other] = ranking.balanceAt(member);
    }
    int end = amounts.cap() + 1;
    volunteers = new Pool(balances, dice, 0, amounts.threshold(), deviators, volunteerAt);
    withRoom = new Pool(balances, dice, 0, end - amounts.fee());
    withReward = new Pool(balances, dice, amounts.reward(), end);
    withToken = new Pool(balances, dice, amounts.fee(), end);
    withLastShare = new Pool(balances, dice, (amounts.reward() - 1) % amounts.fee() + 1, end);
    withUnit = new Pool(balances, dice, 1, end);
    pools = new Pool[] {volunteers, withRoom, withReward, withToken, withLastShare, withUnit};
    for (int member = 0; member < deviators; member++) {
      refusing += refuses(member);
    }
  }

  int balance(int member) {
    return balances[member];
  }

  /** A volunteer other than the poster and the post's approver, if it has one. */
  int drawMonitor(int poster, int approver) {
    return draw(volunteers, ranking.below(volunteers.to) - refusing, poster, approver);
  }

  /** Pays a fee, unless nobody has room for it. A monitor's reserved reward may leave it none. */
  void payFee(int poster, int withoutRoom, int fee) {
    int recipient = draw(withRoom, ranking.below(withRoom.to), poster, withoutRoom);
    if (recipient != NOBODY) {
      take(poster, fee);
      give(recipient, fee);
    }
  }

  /** Has one member pay the whole reward, and says whether any could. */
  boolean paySingle(int monitor, int reward) {
    int payer = draw(withReward, balances.length - ranking.below(reward), monitor, NOBODY);
    if (payer != NOBODY) {
      take(payer, reward);
      give(monitor, reward);
    }
    return payer != NOBODY;
  }

  /** Pays a monitor whatever the split can raise from the others. */
  void paySplit(int monitor, SplitPayout split) {
    aside[monitor] = true;
    int raised = split.collect(balances[monitor]);
    aside[monitor] = false;
    if (raised > 0) {
      give(monitor, raised);
    }
  }

  @Override
  public int setAside(int units) {
    Pool pool =
        units >= withToken.from
            ? withToken
            : units >= withLastShare.from ? withLastShare : withUnit;
    int size = balances.length - ranking.below(pool.from);
    while (true) {
      int member = draw(pool, size, NOBODY, NOBODY);
      if (balances[member] >= units && !aside[member]) {
        aside[member] = true;
        return member;
      }
    }
  }

  @Override
  public void charge(int payer, int units) {
    aside[payer] = false;
    take(payer, units);
  }

  private int draw(Pool pool, int size, int barred, int alsoBarred) {
    if (size <= 2 && size == count(pool, barred) + count(pool, alsoBarred)) {
      return NOBODY;
    }
    while (true) {
      int member = pool.isRare(size) ? pick(pool) : pool.guess();
      if (member != barred && member != alsoBarred) {
        return member;
      }
    }
  }

  private int pick(Pool pool) {
    shortlistsKept = true;
    return pool.pick();
  }

  private static int count(Pool pool, int member) {
    return member != NOBODY && pool.has(member) ? 1 : 0;
  }

  private int refuses(int member) {
    return member < deviators && balances[member] < volunteers.to && !volunteers.has(member)
        ? 1
        : 0;
  }

  private void take(int member, int units) {
    ranking.lower(balances[member], units);
    add(member, -units);
  }

  private void give(int member, int units) {
    ranking.raise(balances[member], units);
    add(member, units);
  }

  private void add(int member, int units) {
    refusing -= refuses(member);
    balances[member] += units;
    refusing += refuses(member);
    if (shortlistsKept) {
      shortlistsKept = false;
      for (Pool pool : pools) {
        shortlistsKept |= pool.changed(member);
      }
    }
  }
}
