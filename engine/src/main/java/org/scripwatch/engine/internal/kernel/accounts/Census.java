package org.scripwatch.engine.internal.kernel.accounts;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.rules.Rescale;
import org.scripwatch.scrip.internal.rules.Suspensions;

/** Who is in a mixed population: founders, newcomers, leavers and those who change their names. */
public final class Census {
  public final Cohort[] cohorts;
  public final Accounts accounts;
  final Suspensions suspensions;
  public long joined;
  public long left;
  public long rescales;

  private final Ranking ranking;
  private final Dice dice;
  private final Rescale rule;
  private final int fee;
  private final double joinRate;
  private final double leaveChance;
  private long lastRescale;

  /** Deals the ranking's balances at random among the founders. */
  public Census(Model model, Amounts amounts, Ranking ranking, Dice dice) {
    this.ranking = ranking;
    this.dice = dice;
    rule = new Rescale(model.settings());
    suspensions = new Suspensions(model.settings());
    fee = amounts.fee();
    joinRate = model.joinRate();
    leaveChance = model.leaveRate() / ranking.size();
    int[] balances = ranking.deal(dice);
    int[] holders = ranking.holders();
    for (int balance = 0; balance < holders.length; balance++) {
      ranking.add(balance, -holders[balance]);
    }
    accounts = new Accounts(amounts, ranking, dice);
    List<Policy> types = model.types().isEmpty() ? List.of(Policy.everybody(model)) : model.types();
    cohorts = types.stream().map(Cohort::new).toArray(Cohort[]::new);
    for (Cohort cohort : cohorts) {
      while (cohort.members.size() < cohort.type.members()) {
        admit(cohort);
      }
    }
    setBalances(everyAccount(), balances);
  }

  /** Draws a type, with a chance in proportion to its weight. Some weight must be above zero. */
  public Cohort draw(ToDoubleFunction<Cohort> weight) {
    double total = 0;
    for (Cohort cohort : cohorts) {
      total += weight.applyAsDouble(cohort);
    }
    double rest = dice.coin() * total;
    Cohort drawn = cohorts[0];
    for (int next = 0; next < cohorts.length && rest >= 0; next++) {
      double own = weight.applyAsDouble(cohorts[next]);
      drawn = own > 0 ? cohorts[next] : drawn;
      rest -= own;
    }
    return drawn;
  }

  /**
   * Lets members join and leave as {@link Turnover} does, and rescales if that is due. Newcomers
   * are of each type in the founders' proportions.
   */
  public void beforeRound(long rounds) {
    if (dice.hits(joinRate)) {
      admit(draw(cohort -> cohort.type.members()));
      joined++;
    }
    for (double due = leaveChance * ranking.size(); ranking.size() > 2 && dice.hits(due); due--) {
      Cohort cohort = draw(candidate -> candidate.members.size());
      for (Account account : cohort.remove(dice.below(cohort.members.size()))) {
        accounts.close(account);
      }
      left++;
    }
    int size = ranking.size();
    if (joined + left > 0
        && rule.isDue(size, accounts.supply(), rounds - lastRescale, ranking.below(fee) < size)) {
      List<Account> all = everyAccount();
      setBalances(all, rule.apply(all.stream().mapToInt(account -> account.balance).toArray()));
      rescales++;
      lastRescale = rounds;
    }
  }

  /** Resets an account, as if its holder had left and rejoined with no tokens and no record. */
  public void rename(Account account) {
    accounts.add(account, -account.balance);
    accounts.setSuspended(account, false);
    suspensions.startAfresh(account.number, false);
    left++;
    joined++;
  }

  /** Admits one coalition, which for most types is one member. */
  private void admit(Cohort cohort) {
    Account.Coalition coalition = new Account.Coalition();
    for (int partner = 0; partner < cohort.type.coalition(); partner++) {
      Account[] member = new Account[cohort.type.names()];
      for (int name = 0; name < member.length; name++) {
        member[name] = accounts.open(cohort, coalition);
        suspensions.startAfresh(member[name].number, false);
      }
      cohort.members.add(member);
    }
  }

  private List<Account> everyAccount() {
    return Arrays.stream(cohorts)
        .flatMap(cohort -> cohort.members.stream())
        .flatMap(Arrays::stream)
        .toList();
  }

  private void setBalances(List<Account> all, int[] balances) {
    for (int place = 0; place < balances.length; place++) {
      accounts.add(all.get(place), balances[place] - all.get(place).balance);
    }
  }
}
