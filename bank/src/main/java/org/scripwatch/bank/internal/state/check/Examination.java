package org.scripwatch.bank.internal.state.check;

import java.util.Optional;
import java.util.function.Predicate;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.WeighedVerdict;

/** What one check is about. The bank takes every hire and every verdict to one of these. */
public interface Examination {
  /** The number of the post that it is about. For a deadline, that opened the obligation. */
  long post();

  /** Who sent that post. */
  String poster();

  /** The notice that gives a hired monitor what it must read. */
  NoticeTree.Leaf hire(String monitor, long call);

  /** The post whose erasure would take this accusation along, or 0. */
  long quotedBy(Command.Verdict accusation);

  /** Weighs a verdict, or what an erasure has left of one, and keeps what the outcome will need. */
  WeighedVerdict weigh(Signed verdict, StandIns standIns);

  /** The details of a verdict that it has just weighed, and found to hold. */
  default Optional<Proof> proofOf(Command.Verdict accusation) {
    return Proof.of(post(), accusation, 0);
  }

  /**
   * What a verdict comes to, given a test of its evidence. An erasure leaves the violation only in
   * a verdict that proved it, and erases no approval.
   */
  static WeighedVerdict finding(Signed entry, Predicate<Command.Verdict> holds) {
    Command.Verdict verdict = (Command.Verdict) Erased.remainsOf(entry);
    boolean erased = entry.command() instanceof Erased;
    if (verdict.violation() == null) {
      return erased ? WeighedVerdict.UNPROVEN : WeighedVerdict.APPROVED;
    }
    return erased || holds.test(verdict) ? WeighedVerdict.PROVEN : WeighedVerdict.UNPROVEN;
  }
}
