package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import org.scripwatch.scrip.Outcome;

/** What the rules must remember of settled posts and of the time that has passed. */
final class History {
  long rounds;
  long verdicts;
  long violations;

  /** The members who had a post settled since the last tick, and so owe no idle fee. */
  final BitSet posted = new BitSet();

  long ticksSinceSettlement;

  /** Counts a round, for which this member paid, or nobody. */
  void settled(Outcome outcome, int payer) {
    rounds++;
    if (outcome == Outcome.UNFUNDED || outcome == Outcome.EXPIRED) {
      return;
    }
    if (payer != NOBODY) {
      posted.set(payer);
    }
    ticksSinceSettlement = 0;
    if (outcome == Outcome.PUBLISHED || outcome == Outcome.DISCARDED) {
      verdicts++;
    }
    if (outcome == Outcome.DISCARDED) {
      violations++;
    }
  }

  void ticked() {
    posted.clear();
    ticksSinceSettlement++;
  }

  void writeTo(StateWriter out) {
    out.number(rounds).number(verdicts).number(violations).number(ticksSinceSettlement);
    out.bits(posted);
  }

  void readFrom(StateReader in) {
    rounds = in.number();
    verdicts = in.number();
    violations = in.number();
    ticksSinceSettlement = in.number();
    posted.or(in.bits());
  }
}
