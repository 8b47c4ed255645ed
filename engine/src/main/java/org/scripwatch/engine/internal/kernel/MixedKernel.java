package org.scripwatch.engine.internal.kernel;

import java.util.Arrays;
import java.util.List;
import org.scripwatch.scrip.internal.settings.MemberType.Returns;

/**
 * Plays the rulebook's round among members of several types. A round's poster is drawn in
 * proportion to its posting rate, so a time unit has as many rounds as the rates add up to.
 */
public final class MixedKernel extends FastKernel {
  private final Census census;
  private final Accounts accounts;
  private double answeredRate = Double.NaN;

  /** Deals the balances at random among the model's types. */
  public MixedKernel(Model model, int[] holders, long seed) {
    super(model, Amounts.of(model), holders, seed);
    census = new Census(model, Amounts.of(model), ranking, dice);
    accounts = census.accounts;
  }

  @Override
  public Tally tally() {
    return tally(census.joined, census.left, census.rescales);
  }

  @Override
  public List<TypeTally> byType() {
    return Arrays.stream(census.cohorts).map(Cohort::tally).toList();
  }

  @Override
  public void play(long count) {
    for (long round = 0; round < count; round++) {
      census.beforeRound(rounds);
      if (!passTime() || !post(drawPoster())) {
        unfunded++;
      }
      rounds++;
    }
  }

  /** Says whether anybody is left who ever posts. */
  private boolean passTime() {
    double demand = 0;
    for (Cohort cohort : census.cohorts) {
      demand += cohort.demand();
    }
    if (demand == 0) {
      return false;
    }
    for (Cohort cohort : census.cohorts) {
      cohort.time += cohort.members.size() / demand;
    }
    return true;
  }

  /** A member with many names posts under the richest. */
  private Account drawPoster() {
    Cohort cohort = census.draw(Cohort::demand);
    Account[] names = cohort.members.get(dice.below(cohort.members.size()));
    Account richest = names[0];
    for (Account name : names) {
      richest = name.balance > richest.balance ? name : richest;
    }
    return richest;
  }

  /** Says whether the post was funded. */
  private boolean post(Account poster) {
    Cohort cohort = poster.cohort;
    if (poster.balance < fee) {
      if (cohort.type.returns() == Returns.BROKE) {
        census.rename(poster);
      }
      return false;
    }
    answerCheckRate();
    boolean isBad =
        dice.hits(cohort.badChance)
            || (poster.partnerVolunteers() && dice.hits(cohort.type.bait()));
    bad += isBad ? 1 : 0;
    if (!strategic) {
      accounts.payFee(poster, NOBODY);
    }
    if (!dice.hits(checkRate) || !check(poster, isBad)) {
      cohort.publishedBad += isBad ? 1 : 0;
      cohort.publishedGood += isBad ? 0 : 1;
    }
    return true;
  }

  private void answerCheckRate() {
    if (strategic) {
      announceCheckRate();
    }
    if (checkRate != answeredRate) {
      answeredRate = checkRate;
      for (Cohort cohort : census.cohorts) {
        cohort.badChance = cohort.policy.posting().badChance(settings, checkRate);
      }
    }
  }

  /** Says whether the post is discarded. */
  private boolean check(Account poster, boolean isBad) {
    Account monitor = accounts.drawMonitor(poster, NOBODY);
    if (monitor == null) {
      noVolunteer++;
      return false;
    }
    checked++;
    if (strategic) {
      accounts.payFee(poster, monitor.balance + reward < full ? NOBODY : monitor.number);
    }
    return judge(monitor, isBad) || (dice.hits(spotCheckRate) && spotCheck(poster, monitor, isBad));
  }

  private boolean spotCheck(Account poster, Account approver, boolean isBad) {
    Account monitor = accounts.drawMonitor(poster, approver.number);
    if (monitor == null) {
      return false;
    }
    spotChecks++;
    boolean found = judge(monitor, isBad);
    if (found && census.suspensions.missed(approver.number)) {
      accounts.setSuspended(approver, true);
      if (approver.cohort.type.returns() == Returns.SUSPENDED) {
        census.rename(approver);
      }
    }
    return found;
  }

  private boolean judge(Account monitor, boolean isBad) {
    monitor.cohort.verdicts++;
    if (!isBad || !monitor.cohort.type.looks() || !dice.hits(detectionRate)) {
      return false;
    }
    caught++;
    census.suspensions.caught(monitor.number);
    accounts.payReward(monitor, singlePayout);
    return true;
  }
}
