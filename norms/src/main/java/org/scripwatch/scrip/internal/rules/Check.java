package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;

/** The search for a monitor and its verdict, whatever it is that the monitor reads. */
final class Check {
  final CheckId id;

  /** What follows each draw, hire and verdict. */
  final Course course;

  /** The seed of the latest draw that covered this check. */
  long seed;

  /** The monitor who approved, if one has. */
  int approver = NOBODY;

  /** The monitor who proved a violation, if one has. */
  int accuser = NOBODY;

  /** Calls made for it so far, and how many candidates the next one goes to. */
  int calls;

  int callSize = 1;

  /** Members who gave a verdict: never called again for this check. */
  final BitSet judged = new BitSet(0);

  /** Members who refused or kept silent: not called again until time has passed. */
  final BitSet passed = new BitSet(0);

  /** Whether one of those was silent or busy, and so may yet be a volunteer. */
  boolean inDoubt;

  /** Tells the members who may not make it: the poster, or the parties to a conversation. */
  IntPredicate isBarred = member -> false;

  /** Tells the members who are called last. Null where all are called alike. */
  @Nullable IntPredicate isAtHome;

  /** The steps in which the kinds of check differ. */
  interface Course {
    /** The randomness that the check was waiting for has come. */
    void drawn(Check check);

    void hired(Check check);

    void noVolunteer(Check check);

    /** Its monitor has approved, or has proved a violation. */
    void judged(Check check, int monitor, WeighedVerdict finding);
  }

  Check(CheckId id, Course course) {
    this.id = id;
    this.course = course;
  }

  Chance chance(Purpose purpose) {
    return Chance.of(seed, id.code(), purpose);
  }

  boolean mayAsk(int member) {
    return !judged.get(member) && !passed.get(member) && !isBarred.test(member);
  }

  /** Whether its outcome or its payments may still need this member. */
  boolean involves(int member) {
    return member == approver || member == accuser;
  }

  void forgetAnswers() {
    passed.clear();
    inDoubt = false;
    callSize = 1;
  }

  void writeTo(StateWriter out) {
    out.number(seed).bits(judged).bits(passed);
    out.number(approver).number(accuser).number(calls).number(callSize);
  }

  void readFrom(StateReader in) {
    seed = in.number();
    judged.or(in.bits());
    passed.or(in.bits());
    approver = in.count();
    accuser = in.count();
    calls = in.count();
    callSize = in.count();
  }
}
