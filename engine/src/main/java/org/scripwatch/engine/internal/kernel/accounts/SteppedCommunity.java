package org.scripwatch.engine.internal.kernel.accounts;

import java.util.List;
import java.util.function.IntPredicate;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.balances.Ranking;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.rules.CheckRate;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * A community whose caller supplies each round's poster and each monitor's verdict. Members are
 * numbered from 0.
 */
public final class SteppedCommunity {
  private final Census census;
  private final AccountRound accountRound;
  private final CheckRate checkRule;
  private final int fee;
  private final int threshold;

  /**
   * Deals the balances at random.
   *
   * @param policy where members volunteer
   * @param holders how many members hold each number of units
   * @param findsViolation has this member check the current post
   */
  public SteppedCommunity(
      Settings settings,
      MonitorChoice hiring,
      Policy policy,
      int[] holders,
      long seed,
      IntPredicate findsViolation) {
    Model model = new Model(settings, Posting.BETA_STAR, 0, 0, List.of(policy));
    Amounts amounts = Amounts.of(model);
    Dice dice = new Dice(seed);
    census = new Census(model, amounts, Ranking.of(holders, amounts.cap()), dice);
    accountRound =
        new AccountRound(
            settings, hiring, census, dice, monitor -> findsViolation.test(monitor.number));
    checkRule = new CheckRate(settings);
    fee = amounts.fee();
    threshold = settings.money().threshold();
  }

  /** Rescales the balances, if that is due after so many rounds. */
  public void beforeRound(long rounds) {
    census.beforeRound(rounds);
  }

  /** Whether a member holds a fee. */
  public boolean canPost(int member) {
    return census.accounts.get(member).balance >= fee;
  }

  /** The tokens that a member holds. */
  public double tokens(int member) {
    return (double) census.accounts.get(member).balance / fee;
  }

  /** The same in units. */
  public int units(int member) {
    return census.accounts.get(member).balance;
  }

  /** Has a member volunteer only below a share of the threshold. */
  public void volunteerUpTo(int member, double share) {
    census.accounts.limit(census.accounts.get(member), (int) Math.ceil(share * threshold));
  }

  /** Whether anybody else would check this member's post. */
  public boolean hasVolunteer(int poster) {
    return census.accounts.readChance(census.accounts.get(poster)) > 0;
  }

  /** The announced probability of a check, after so many rounds. */
  public double checkRate(long rounds) {
    return checkRule.after(rounds, accountRound.checked, accountRound.caught);
  }

  /** Decides the post of a member who {@link #canPost}, and says whether it is published. */
  public boolean publishes(int poster, long rounds) {
    return accountRound.publishes(census.accounts.get(poster), checkRate(rounds));
  }

  /** Gives a member's number to a newcomer with no tokens and no record. */
  public void replace(int member) {
    census.rename(census.accounts.get(member));
  }
}
