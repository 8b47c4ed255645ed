package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;
import org.scripwatch.scrip.internal.settings.NoVolunteer;

/**
 * Finds a post its monitor. Candidates are called in a random order, a few at a time, and the first
 * in that order who proposes is hired. That is a uniform draw among all volunteers, as in the
 * paper, without asking everybody.
 */
final class Hiring {
  private static final int LARGEST_CALL = 8;

  /** How a search for a monitor ends. */
  interface Ending {
    void hired(Post post);

    void noVolunteer(Post post);
  }

  private final Accounts accounts;
  private final Suspensions suspensions;
  private final Attendance attendance;
  private final Draws draws;
  private final NoVolunteer whenNoVolunteer;
  private final Consumer<Event> events;
  private final Ending ending;

  private final Map<Long, Call> open = new LinkedHashMap<>();
  private final Deque<Post> waitingForBusy = new ArrayDeque<>();
  private final Deque<Post> waitingForTime = new ArrayDeque<>();
  private long calls;

  Hiring(
      Accounts accounts,
      Suspensions suspensions,
      Attendance attendance,
      Draws draws,
      NoVolunteer whenNoVolunteer,
      Consumer<Event> events,
      Ending ending) {
    this.accounts = accounts;
    this.suspensions = suspensions;
    this.attendance = attendance;
    this.draws = draws;
    this.whenNoVolunteer = whenNoVolunteer;
    this.events = events;
    this.ending = ending;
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

  Collection<Post> withoutVolunteer() {
    return waitingForTime;
  }

  /** Has further candidates called, between two draws. */
  void call(Post post) {
    if (draws.usesSeedsOnce() && accounts.members().anyMatch(member -> isEligible(post, member))) {
      draws.addCall(post);
    } else {
      callBySeed(post);
    }
  }

  /** Calls the next candidates that the post's seed gives. */
  void callBySeed(Post post) {
    List<Integer> candidates = drawCandidates(post);
    if (candidates.isEmpty()) {
      outOfCandidates(post);
      return;
    }
    Call call = new Call(++calls, post, candidates);
    open.put(call.number, call);
    post.calls++;
    post.callSize = Math.min(2 * post.callSize, LARGEST_CALL);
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
      call.post.passed.set(member);
      // A plan with a lower threshold of its own may refuse only because of a reservation.
      call.post.inDoubt |= call.busy.get(place);
    }
    hireFirstProposer(call);
  }

  /** Goes on without whoever keeps the call waiting. */
  void timeOut(Call call) {
    call.post.inDoubt = true;
    call.candidates.stream()
        .filter(member -> call.awaitsAnswerFrom(member) || call.awaitsVerdictFrom(member))
        .forEach(attendance::missedCall);
    if (call.isHired()) {
      call.post.passed.set(call.monitor);
      close(call);
      accounts.releaseReward(call.monitor);
      call(call.post);
      return;
    }
    call.candidates.stream().filter(call::awaitsAnswerFrom).forEach(call.post.passed::set);
    call.answered.set(0, call.candidates.size());
    hireFirstProposer(call);
  }

  /** Ends the search for a post that has no monitor. */
  void withdraw(Post post) {
    waitingForBusy.remove(post);
    waitingForTime.remove(post);
    for (Call call : List.copyOf(open.values())) {
      if (call.post.number == post.number) {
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
          events.accept(new Event.Hired(call.number, member, call.post.number));
        } else if (call.awaitsAnswerFrom(member)) {
          events.accept(new Event.Called(call.number, member, accounts.withReservations(member)));
        }
      }
    }
  }

  void close(Call call) {
    open.remove(call.number);
  }

  /** Gives the posts that found all candidates busy another look. */
  void retryAfterBusy() {
    for (int left = waitingForBusy.size(); left > 0; left--) {
      call(waitingForBusy.remove());
    }
  }

  /**
   * Asks everybody again for the post that has waited longest. One post is enough to learn whether
   * anything has changed: each verdict gives the next its turn. A mere hire does not, or a monitor
   * who proposes and falls silent would keep two posts taking turns for ever, with no tick.
   */
  void retryLongestWaiting() {
    Post post = waitingForTime.poll();
    if (post != null) {
      post.forgetAnswers();
      call(post);
    }
  }

  private List<Integer> drawCandidates(Post post) {
    Chance order = post.chance(Purpose.MONITOR).branch(post.calls);
    List<Integer> candidates = new ArrayList<>();
    while (candidates.size() < post.callSize) {
      int next = accounts.draw(order, m -> isEligible(post, m) && !candidates.contains(m));
      if (next == NOBODY) {
        break;
      }
      candidates.add(next);
    }
    return candidates;
  }

  private boolean isEligible(Post post, int member) {
    return accounts.isBelowThreshold(member) && mayAsk(post, member);
  }

  private boolean mayAsk(Post post, int member) {
    // A newcomer is away, and has no name yet by which to look it up among the parties.
    return !attendance.isAway(member) && mayMonitor(post, member);
  }

  private boolean mayMonitor(Post post, int member) {
    return post.mayAsk(member) && !suspensions.isSuspended(member) && !attendance.isLeaving(member);
  }

  /** Whoever is away was only slow, and may come back to volunteer. */
  private boolean mustBeChecked(Post post) {
    return whenNoVolunteer == NoVolunteer.HOLD
        || attendance.away().anyMatch(m -> accounts.isBelowThreshold(m) && mayMonitor(post, m));
  }

  /** Busy or slow is not "no volunteer": neither may let a post through unchecked. */
  private void outOfCandidates(Post post) {
    if (accounts.members().anyMatch(m -> accounts.isBusy(m) && mayAsk(post, m))) {
      waitingForBusy.add(post);
    } else if (post.inDoubt || (post.approver == NOBODY && mustBeChecked(post))) {
      waitingForTime.add(post);
      events.accept(new Event.Waiting(post.number, Wait.VOLUNTEER));
    } else {
      ending.noVolunteer(post);
    }
  }

  private void hireFirstProposer(Call call) {
    for (int place = 0; place < call.candidates.size() && !call.isHired(); place++) {
      if (!call.answered.get(place)) {
        return;
      }
      // Eligibility is checked again: other posts may have paid or hired the member meanwhile.
      if (isEligible(call.post, call.candidates.get(place))) {
        call.monitor = call.candidates.get(place);
      }
    }
    rejectOthers(call);
    if (call.isHired()) {
      accounts.reserveReward(call.monitor);
      events.accept(new Event.Hired(call.number, call.monitor, call.post.number));
      ending.hired(call.post);
    } else {
      close(call);
      call(call.post);
    }
  }

  private void rejectOthers(Call call) {
    for (int place = 0; place < call.candidates.size(); place++) {
      int member = call.candidates.get(place);
      if (member != call.monitor && !call.refused.get(place)) {
        // A proposal counts only now: a monitor has to follow its own up with a verdict.
        if (call.answered.get(place) && !call.post.passed.get(member)) {
          attendance.heardFrom(member);
        }
        events.accept(new Event.Rejected(call.number, member));
      }
    }
  }

  void writeTo(StateWriter out) {
    out.number(calls).each(open.values(), call -> call.writeTo(out));
    out.each(waitingForBusy, post -> out.number(post.number));
    out.each(waitingForTime, post -> out.number(post.number));
  }

  void readFrom(StateReader in, Supplier<Post> nextPost) {
    calls = in.number();
    in.list(() -> Call.read(in, nextPost)).forEach(call -> open.put(call.number, call));
    waitingForBusy.addAll(in.list(nextPost));
    waitingForTime.addAll(in.list(nextPost));
  }
}
