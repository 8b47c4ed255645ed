package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** A call for proposals to a few candidates, open until its monitor gives a verdict. */
final class Call {
  final long number;
  final Check check;

  /** In the order of the draw: the first who proposes is hired. */
  final List<Integer> candidates;

  /** Places in that order. */
  final BitSet answered = new BitSet(0);

  final BitSet refused = new BitSet(0);

  /** The places of those who were monitoring another post when they were called. */
  final BitSet busy = new BitSet(0);

  int monitor = NOBODY;

  Call(long number, Check check, List<Integer> candidates) {
    this.number = number;
    this.check = check;
    this.candidates = candidates;
  }

  boolean isHired() {
    return monitor != NOBODY;
  }

  boolean awaitsVerdictFrom(int member) {
    return isHired() && member == monitor;
  }

  boolean awaitsAnswerFrom(int member) {
    int place = candidates.indexOf(member);
    return !isHired() && place >= 0 && !answered.get(place);
  }

  void writeTo(StateWriter out) {
    out.number(number).number(check.id.code()).each(candidates, member -> out.number(member));
    out.number(monitor).bits(answered).bits(refused).bits(busy);
  }

  static Call read(StateReader in, Supplier<Check> nextCheck) {
    Call call = new Call(in.number(), nextCheck.get(), in.list(in::count));
    call.monitor = in.count();
    call.answered.or(in.bits());
    call.refused.or(in.bits());
    call.busy.or(in.bits());
    return call;
  }
}
