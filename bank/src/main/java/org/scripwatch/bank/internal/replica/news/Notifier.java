package org.scripwatch.bank.internal.replica.news;

import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.Outgoing;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * Tells members what was certified. The leader does, to spare them copies; but every banker repeats
 * a call that goes unanswered, so a leader cannot pass a member over by not telling it. They repeat
 * an absence too, since whoever missed the calls has probably missed that notice as well.
 */
public final class Notifier {
  private static final long LONGEST_WAIT_MILLIS = 8000;

  /** The call is 0 for an absence. */
  private record Candidate(long call, String member) {}

  private record Unanswered(Notice notice, Seal seal, long waitMillis, long due) {}

  private final Outgoing outgoing;
  private final long firstWaitMillis;
  private final Map<Candidate, Unanswered> unanswered = new LinkedHashMap<>();

  public Notifier(Outgoing outgoing, BankerConfig config) {
    this.outgoing = outgoing;
    firstWaitMillis = Math.min(1000, config.timeOut().map(t -> t.toMillis() / 3).orElse(1000L));
  }

  public void announce(Block block, Certificate certificate, boolean leading, long now) {
    outgoing.show(block, certificate);
    String text = certificate.text();
    if (leading) {
      OutboxNews.of(block.notices(), block.tree(), text).forEach(outgoing::tell);
    }
    for (int i = 0; i < block.notices().size(); i++) {
      Notice notice = block.notices().get(i);
      if (block.tree().isErased(i) || isForNoMember(notice)) {
        continue;
      }
      // Nobody would ask again for a breach, so every banker tells its parties.
      boolean told =
          notice instanceof Notice.Breached
              || (leading
                  && !(notice instanceof Notice.Decreed || notice instanceof Notice.Published));
      long call =
          notice instanceof Notice.Called c
              ? c.call()
              : notice instanceof Notice.Hired h ? h.call() : 0;
      boolean repeated = call > 0 || notice instanceof Notice.Absent;
      if (told || repeated) {
        Seal seal = Seals.of(text, block.tree().path(i));
        if (told) {
          outgoing.tell(notice, seal);
        }
        if (repeated) {
          unanswered.put(
              new Candidate(call, notice.member()),
              new Unanswered(notice, seal, firstWaitMillis, now + firstWaitMillis));
        }
      }
    }
  }

  /** Tells again, ever more rarely, whoever still owes an answer, a verdict or an announcement. */
  public void repeat(Bank bank, long now) {
    unanswered.entrySet().removeIf(e -> !isOwed(bank, e.getKey(), e.getValue().notice()));
    unanswered.replaceAll(
        (candidate, call) -> {
          if (now < call.due()) {
            return call;
          }
          outgoing.tell(call.notice(), call.seal());
          long wait = Math.min(2 * call.waitMillis(), LONGEST_WAIT_MILLIS);
          return new Unanswered(call.notice(), call.seal(), wait, now + wait);
        });
  }

  private static boolean isForNoMember(Notice notice) {
    return notice instanceof OutboxReceipt
        || notice instanceof Notice.Undecided
        || (notice instanceof Notice.Decided decided && decided.outbox() != null);
  }

  private static boolean isOwed(Bank bank, Candidate candidate, Notice notice) {
    int member = bank.indexOf(candidate.member());
    if (notice instanceof Notice.Absent absent) {
      return member != Rulebook.NOBODY && bank.roster().get(member).number() == absent.number();
    }
    return notice instanceof Notice.Hired
        ? bank.rulebook().checkOf(member, candidate.call()).isPresent()
        : bank.rulebook().awaitsAnswer(candidate.call(), member);
  }
}
