package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;
import org.scripwatch.scrip.internal.settings.NoVolunteer;

/**
 * Finds a check its monitor. Candidates are called in a random order, a few at a time, and the
 * first in that order who proposes is hired. That is a uniform draw among all volunteers, as in the
 * paper, without asking everybody.
 */
final class Hiring {
  private static final int LARGEST_CALL = 8;

  private final Accounts accounts;
  private final Suspensions suspensions;
  private final Attendance attendance;
  private final Draws draws;
  private final NoVolunteer whenNoVolunteer;
  private final Consumer<Event> events;

  private final Map<Long, Call> open = new LinkedHashMap<>();
  private final Deque<Check> waitingForBusy = new ArrayDeque<>();
  private final Deque<Check> waitingForTime = new ArrayDeque<>();
  private long calls;

  Hiring(
      Accounts accounts,
      Suspensions suspensions,
      Attendance attendance,
      Draws draws,
      NoVolunteer whenNoVolunteer,
      Consumer<Event> events) {
    this.accounts = accounts;
    this.suspensions = suspensions;
    this.attendance = attendance;
    this.draws = draws;
    this.whenNoVolunteer = whenNoVolunteer;
    this.events = events;
  }

  @Nullable Call find(long call) {
    return open.get(call);
  }

  long calls() {
    return calls;
  }

  Collection<Call> openCalls() {
    return open.values();
  }

  Collection<Check> withoutVolunteer() {
    return waitingForTime;
  }

  /** Has further candidates called, between two draws. */
  void call(Check check) {
    if (draws.usesSeedsOnce() && accounts.members().anyMatch(member -> isEligible(check, member))) {
      draws.addCall(check);
    } else {
      callBySeed(check);
    }
  }

  /** Calls the next candidates that the check's seed gives. */
  void callBySeed(Check check) {
    List<Integer> candidates = drawCandidates(check);
    if (candidates.isEmpty()) {
      outOfCandidates(check);
      return;
    }
    Call call = new Call(++calls, check, candidates);
    open.put(call.number, call);
    check.calls++;
    check.callSize = Math.min(2 * check.callSize, LARGEST_CALL);
    for (int member : candidates) {
      call.busy.set(candidates.indexOf(member), accounts.isMonitoring(member));
      events.accept(new Event.Called(call.number, member, accounts.withReservations(member)));
    }
  }

  void answer(Call call, int member, boolean proposes) {
    int place = call.candidates.indexOf(member);
    call.answered.set(place);
    if (!proposes) {
      attendance.heardFrom(member);
      call.refused.set(place);
      call.check.passed.set(member);
      // A plan with a lower threshold of its own may refuse only because of a reservation.
      call.check.inDoubt |= call.busy.get(place);
    }
    hireFirstProposer(call);
  }

  /** Goes on without whoever keeps the call waiting. */
  void timeOut(Call call) {
    call.check.inDoubt = true;
    call.candidates.stream()
        .filter(member -> call.awaitsAnswerFrom(member) || call.awaitsVerdictFrom(member))
        .forEach(attendance::missedCall);
    if (call.isHired()) {
      call.check.passed.set(call.monitor);
      close(call);
      accounts.releaseReward(call.monitor);
      call(call.check);
      return;
    }
    call.candidates.stream().filter(call::awaitsAnswerFrom).forEach(call.check.passed::set);
    call.answered.set(0, call.candidates.size());
    hireFirstProposer(call);
  }

  /** Ends the search for a check that has no monitor. */
  void withdraw(Check check) {
    waitingForBusy.remove(check);
    waitingForTime.remove(check);
    for (Call call : List.copyOf(open.values())) {
      if (call.check.id.equals(check.id)) {
        rejectOthers(call);
        close(call);
      }
    }
  }

  /** Tells everybody who owes an answer or a verdict again. */
  void repeat() {
    for (Call call : open.values()) {
      for (int member : call.candidates) {
        if (call.awaitsVerdictFrom(member)) {
          events.accept(new Event.Hired(call.number, member, call.check.id));
        } else if (call.awaitsAnswerFrom(member)) {
          events.accept(new Event.Called(call.number, member, accounts.withReservations(member)));
        }
      }
    }
  }

  void close(Call call) {
    open.remove(call.number);
  }

  /** Gives the checks that found all candidates busy another look. */
  void retryAfterBusy() {
    for (int left = waitingForBusy.size(); left > 0; left--) {
      call(waitingForBusy.remove());
    }
  }

  /**
   * Asks everybody again for the check that has waited longest. One check is enough to learn
   * whether anything has changed: each verdict gives the next its turn. A mere hire does not, or a
   * monitor who proposes and falls silent would keep two checks taking turns for ever, with no
   * tick.
   */
  void retryLongestWaiting() {
    Check check = waitingForTime.poll();
    if (check != null) {
      check.forgetAnswers();
      call(check);
    }
  }

  private List<Integer> drawCandidates(Check check) {
    Chance order = check.chance(Purpose.MONITOR).branch(check.calls);
    List<Integer> candidates = new ArrayList<>();
    for (IntPredicate wanted : preferences(check)) {
      while (candidates.size() < check.callSize) {
        int next =
            accounts.draw(
                order, m -> wanted.test(m) && isEligible(check, m) && !candidates.contains(m));
        if (next == NOBODY) {
          break;
        }
        candidates.add(next);
      }
    }
    return candidates;
  }

  /** An assignment calls other nodes' members first, and last those whom another call may hire. */
  private List<IntPredicate> preferences(Check check) {
    IntPredicate isAtHome = check.isAtHome;
    if (isAtHome == null) {
      return List.of(member -> true);
    }
    BitSet called = beingCalled();
    return List.of(
        member -> !called.get(member) && !isAtHome.test(member),
        member -> !called.get(member),
        member -> true);
  }

  /** The candidates of the calls that have not hired yet, unless they have refused. */
  BitSet beingCalled() {
    BitSet called = new BitSet();
    for (Call call : open.values()) {
      for (int place = 0; place < call.candidates.size() && !call.isHired(); place++) {
        if (!call.refused.get(place)) {
          called.set(call.candidates.get(place));
        }
      }
    }
    return called;
  }

  Collection<Check> waitingForBusy() {
    return waitingForBusy;
  }

  /** Whether a member may be called at all. */
  boolean isPresent(int member) {
    return !attendance.isAway(member)
        && !suspensions.isSuspended(member)
        && !attendance.isLeaving(member);
  }

  private boolean isEligible(Check check, int member) {
    return accounts.isBelowThreshold(member) && mayAsk(check, member);
  }

  private boolean mayAsk(Check check, int member) {
    // A newcomer is away, and has no name yet by which to look it up among the parties.
    return !attendance.isAway(member) && mayMonitor(check, member);
  }

  private boolean mayMonitor(Check check, int member) {
    return check.mayAsk(member)
        && !suspensions.isSuspended(member)
        && !attendance.isLeaving(member);
  }

  /** Whoever is away was only slow, and may come back to volunteer. */
  private boolean mustBeChecked(Check check) {
    return whenNoVolunteer == NoVolunteer.HOLD
        || attendance.away().anyMatch(m -> accounts.isBelowThreshold(m) && mayMonitor(check, m));
  }

  /** Busy or slow is not "no volunteer": neither may let a check through unchecked. */
  private void outOfCandidates(Check check) {
    if (accounts.members().anyMatch(m -> accounts.isBusy(m) && mayAsk(check, m))) {
      waitingForBusy.add(check);
    } else if (check.inDoubt || (check.approver == NOBODY && mustBeChecked(check))) {
      waitingForTime.add(check);
      if (check.id instanceof CheckId.OfPost own) {
        events.accept(new Event.Waiting(own.post(), Wait.VOLUNTEER));
      }
    } else {
      check.course.noVolunteer(check);
    }
  }

  private void hireFirstProposer(Call call) {
    for (int place = 0; place < call.candidates.size() && !call.isHired(); place++) {
      if (!call.answered.get(place)) {
        return;
      }
      // Eligibility is checked again: other checks may have paid or hired the member meanwhile.
      if (isEligible(call.check, call.candidates.get(place))) {
        call.monitor = call.candidates.get(place);
      }
    }
    rejectOthers(call);
    if (call.isHired()) {
      accounts.reserveReward(call.monitor);
      events.accept(new Event.Hired(call.number, call.monitor, call.check.id));
      call.check.course.hired(call.check);
    } else {
      close(call);
      call(call.check);
    }
  }

  private void rejectOthers(Call call) {
    for (int place = 0; place < call.candidates.size(); place++) {
      int member = call.candidates.get(place);
      if (member != call.monitor && !call.refused.get(place)) {
        // A proposal counts only now: a monitor has to follow its own up with a verdict.
        if (call.answered.get(place) && !call.check.passed.get(member)) {
          attendance.heardFrom(member);
        }
        events.accept(new Event.Rejected(call.number, member));
      }
    }
  }

  void writeTo(StateWriter out) {
    out.number(calls).each(open.values(), call -> call.writeTo(out));
    out.each(waitingForBusy, check -> out.number(check.id.code()));
    out.each(waitingForTime, check -> out.number(check.id.code()));
  }

  void readFrom(StateReader in, Supplier<Check> nextCheck) {
    calls = in.number();
    in.list(() -> Call.read(in, nextCheck)).forEach(call -> open.put(call.number, call));
    waitingForBusy.addAll(in.list(nextCheck));
    waitingForTime.addAll(in.list(nextCheck));
  }
}
