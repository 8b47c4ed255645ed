package org.scripwatch.launch.internal.live.history;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.List;
import org.scripwatch.bank.internal.replica.overview.Debt;
import org.scripwatch.bank.internal.replica.overview.ObligationCounts;
import org.scripwatch.bank.internal.storage.EntryTimes;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.page.Durations;

/** An obligation in words. Only a breach has a monitor. */
public record Owed(
    Link who,
    String what,
    List<Link> creditors,
    Link conversation,
    Link norm,
    long post,
    String monitor,
    String when) {
  /** One that is open. */
  public static Owed of(ObligationCounts.Open open, Site site) {
    return of(open.debt(), site, "", due(open.millisLeft()));
  }

  /** One that was breached. */
  public static Owed of(ObligationCounts.Breach breach, Site site) {
    return of(
        breach.debt(), site, breach.monitor(), site.times().of(EntryTimes.known(breach.time())));
  }

  /** Who owes it. */
  public static String debtor(Debt debt) {
    return debt.debtor().isEmpty() ? "somebody" : debt.debtor();
  }

  /** What is owed. */
  public static String what(Debt debt) {
    return debt.acts().isEmpty() ? "an answer" : String.join(" or ", debt.acts());
  }

  /** In whole seconds, rounded up. */
  public static String due(long millisLeft) {
    return millisLeft == 0
        ? "being checked"
        : "due in "
            + Durations.words(
                1000
                    * LongMath.divide(
                        Math.min(millisLeft, Long.MAX_VALUE / 2), 1000, RoundingMode.UP));
  }

  private static Owed of(Debt debt, Site site, String monitor, String when) {
    return new Owed(
        debt.debtor().isEmpty() ? new Link(debtor(debt), "") : site.agent(debt.debtor()),
        what(debt),
        debt.creditors().stream().map(site::agent).toList(),
        site.conversation(debt.conversation(), debt.post()),
        site.norm(debt.norm()),
        debt.post(),
        monitor,
        when);
  }
}
