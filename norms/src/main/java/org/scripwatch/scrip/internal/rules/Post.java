package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;

/** A post, a message or a deadline check in flight, as the rulebook sees it: without its text. */
final class Post {
  final long number;

  /** {@link Rulebook#NOBODY} for a deadline check. */
  final int poster;

  boolean feeHeld;

  /** The seed of the latest draw that covered this post. */
  long seed;

  /** The monitor who approved it, if one has. */
  int approver = NOBODY;

  /** The monitor who proved a violation, if one has. */
  int accuser = NOBODY;

  /** Calls made for it so far, and how many candidates the next one goes to. */
  int calls;

  int callSize = 1;

  /** Members who gave a verdict: never called again for this post. */
  final BitSet judged = new BitSet(0);

  /** Members who refused or kept silent: not called again until time has passed. */
  final BitSet passed = new BitSet(0);

  /** Whether one of those was silent or busy, and so may yet be a volunteer. */
  boolean inDoubt;

  /** Whether its poster pays for it. In a conversation, most messages are free. */
  boolean paid = true;

  /** False for a message that no norm could forbid. */
  boolean needsMonitor = true;

  /** Whether it is a message that waits for its conversation, and not for a token or a monitor. */
  boolean onHold;

  /** Tells the parties to its conversation, who may not check it; null for a plain post. */
  @Nullable IntPredicate parties;

  Post(long number, int poster) {
    this.number = number;
    this.poster = poster;
  }

  Chance chance(Purpose purpose) {
    return Chance.of(seed, number, purpose);
  }

  boolean mayAsk(int member) {
    return member != poster
        && !judged.get(member)
        && !passed.get(member)
        && (parties == null || !parties.test(member));
  }

  /** Whether its outcome or its payments may still need this member. */
  boolean involves(int member) {
    return member == poster || member == approver || member == accuser;
  }

  void forgetAnswers() {
    passed.clear();
    inDoubt = false;
    callSize = 1;
  }

  void writeTo(StateWriter out) {
    out.number(number).number(poster).number(seed).bits(judged).bits(passed);
    out.number(approver).number(accuser).number(calls).number(callSize).flag(feeHeld).flag(inDoubt);
  }

  static Post read(StateReader in) {
    Post post = new Post(in.number(), in.count());
    post.seed = in.number();
    post.judged.or(in.bits());
    post.passed.or(in.bits());
    post.approver = in.count();
    post.accuser = in.count();
    post.calls = in.count();
    post.callSize = in.count();
    post.feeHeld = in.flag();
    post.inDoubt = in.flag();
    return post;
  }
}
