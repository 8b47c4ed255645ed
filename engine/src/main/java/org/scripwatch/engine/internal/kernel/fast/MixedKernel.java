package org.scripwatch.engine.internal.kernel.fast;

import java.util.Arrays;
import java.util.List;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.engine.internal.kernel.accounts.Account;
import org.scripwatch.engine.internal.kernel.accounts.AccountRound;
import org.scripwatch.engine.internal.kernel.accounts.Census;
import org.scripwatch.engine.internal.kernel.accounts.Cohort;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.scrip.internal.settings.MemberType.Returns;

/**
 * Plays the rulebook's round among members of several types. A round's poster is drawn in
 * proportion to its posting rate, so a time unit has as many rounds as the rates add up to.
 *
 * <p>It also plays conversations, whose opener must be told apart from other members with its
 * balance from one check to the next.
 */
public final class MixedKernel extends FastKernel {
  private final boolean hasTypes;
  private final Census census;
  private final AccountRound accountRound;
  private boolean postIsBad;

  /** Deals the balances at random among the model's types, or among all if it has none. */
  public MixedKernel(Model model, int[] holders, long seed) {
    super(model, Amounts.of(model), holders, seed);
    hasTypes = !model.types().isEmpty();
    census = new Census(model, Amounts.of(model), ranking, dice);
    accountRound =
        new AccountRound(settings, MonitorChoice.PLAIN, census, dice, this::findsViolation);
  }

  @Override
  public Tally tally() {
    return new Tally(
        rounds,
        unfunded,
        bad,
        accountRound.checked,
        accountRound.checked + accountRound.spotChecks,
        accountRound.caught,
        accountRound.noVolunteer,
        census.joined,
        census.left,
        census.rescales);
  }

  @Override
  public List<TypeTally> byType() {
    return hasTypes ? Arrays.stream(census.cohorts).map(Cohort::tally).toList() : List.of();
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

  /** Says whether the round was funded. */
  private boolean post(Account poster) {
    Cohort cohort = poster.cohort;
    if (poster.balance < fee) {
      if (cohort.type.returns() == Returns.BROKE) {
        census.rename(poster);
      }
      return false;
    }
    if (strategic) {
      announceCheckRate(accountRound.checked, accountRound.caught);
    }
    double badChance =
        cohort
            .policy
            .posting()
            .badChance(
                settings,
                detectionRate,
                strategic ? checkRate * census.accounts.readChance(poster) : 1,
                badRate);
    for (int post = 0; post < settings.checksPerFee(); post++) {
      postIsBad =
          dice.hits(badChance) || (poster.partnerVolunteers() && dice.hits(cohort.type.bait()));
      bad += postIsBad ? 1 : 0;
      if (post == 0
          ? accountRound.publishes(poster, checkRate)
          : accountRound.passes(poster, checkRate)) {
        cohort.publishedBad += postIsBad ? 1 : 0;
        cohort.publishedGood += postIsBad ? 0 : 1;
      }
    }
    return true;
  }

  private boolean findsViolation(Account monitor) {
    monitor.cohort.verdicts++;
    return postIsBad && monitor.cohort.looks && dice.hits(detectionRate);
  }
}
