package org.scripwatch.bank.internal.replica.overview;

import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.UpcomingObligations;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.EntryTimes;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * How the obligations of a community of messages stand.
 *
 * @param conversations how many the bank remembers
 * @param deadlines how many obligations have yet to be checked, whether or not they were met
 * @param open those among the next {@link #EXAMINED} of them that are not met so far
 * @param breached the last to be breached, the latest first
 */
public record ObligationCounts(
    int conversations, int deadlines, List<Open> open, List<Breach> breached) {
  /** The norms are run on no more than these, however many there are. */
  public static final int EXAMINED = 100;

  /** Those of a community of plain posts. */
  public static final ObligationCounts NONE = new ObligationCounts(0, 0, List.of(), List.of());

  private static final int MOST_BREACHES = 20;

  /** An obligation, with the milliseconds until it falls due; 0 once it has. */
  public record Open(Debt debt, long millisLeft) {}

  /** A breach, with who proved it and its time as {@link EntryTimes} gives it. */
  public record Breach(Debt debt, String monitor, long time) {}

  static ObligationCounts of(Bank bank, Ledger ledger, Overview.Now now) {
    Epochs epochs = bank.epochs();
    UpcomingObligations upcoming = bank.conversations().map(Conversations::upcoming).orElse(null);
    if (upcoming == null) {
      return NONE;
    }
    return new ObligationCounts(
        upcoming.conversations(),
        upcoming.deadlines(),
        upcoming.unmetAmongNext(EXAMINED, now.stopwatch()).stream()
            .map(
                one ->
                    new Open(
                        Debt.of(one, epochs),
                        one.deadline().isPresent()
                            ? Math.max(0, one.deadline().getAsLong() - now.timeOfDay())
                            : one.millisLeft()))
            .toList(),
        ledger.latestBreaches(MOST_BREACHES).stream()
            .map(
                one ->
                    new Breach(
                        Debt.of(one.notice(), epochs),
                        one.notice().monitor(),
                        ledger.times().at(ledger.certificate(one.block()).checkpoint().position())))
            .toList());
  }

  static ObligationCounts read(StateReader in) {
    return new ObligationCounts(
        in.count(),
        in.count(),
        in.list(() -> new Open(Debt.read(Line.read(in.text())), in.number())),
        in.list(
            () ->
                new Breach(
                    Debt.read(Line.read(in.text())), Line.read(in.text()).text(), in.number())));
  }

  void writeTo(StateWriter out) {
    out.number(conversations).number(deadlines);
    out.each(open, one -> out.text(one.debt().line()).number(one.millisLeft()));
    out.each(
        breached,
        one -> out.text(one.debt().line()).text(Line.of(one.monitor())).number(one.time()));
  }
}
