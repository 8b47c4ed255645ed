package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.scripwatch.scrip.Outcome;

/**
 * The inputs that only a live community's {@link Rulebook} has: members come and go, and posts
 * expire. Departures and rescales follow by themselves, as soon as the posts in flight allow.
 */
public final class MemberChanges {
  private final Accounts accounts;
  private final Attendance attendance;
  private final Suspensions suspensions;
  private final Funding funding;
  private final Draws draws;
  private final InFlight inFlight;
  private final Hiring hiring;
  private final History history;
  private final Mint mint;
  private final Consumer<Event> events;

  MemberChanges(
      Accounts accounts,
      Attendance attendance,
      Suspensions suspensions,
      Funding funding,
      Draws draws,
      InFlight inFlight,
      History history,
      Mint mint,
      Consumer<Event> events) {
    this.accounts = accounts;
    this.attendance = attendance;
    this.suspensions = suspensions;
    this.funding = funding;
    this.draws = draws;
    this.inFlight = inFlight;
    this.history = history;
    this.mint = mint;
    this.events = events;
    hiring = inFlight.hiring();
  }

  /** Gives a newcomer an index and no tokens. It is away until it announces itself. */
  public int join(boolean suspended) {
    int member = accounts.open();
    attendance.setAway(member, true);
    suspensions.startAfresh(member, suspended);
    history.posted.clear(member);
    for (Check check : inFlight.checks()) {
      check.judged.clear(member);
      check.passed.clear(member);
    }
    resume();
    return member;
  }

  /** A member is there to be called. */
  public void announce(int member) {
    boolean wasAway = attendance.isAway(member);
    attendance.setAway(member, false);
    if (wasAway) {
      hiring.retryLongestWaiting();
      resume();
    }
  }

  /** A member gives up its calls, and goes once no post in flight needs it. */
  public void leave(int member) {
    attendance.setLeaving(member, true);
    for (Call call : List.copyOf(hiring.openCalls())) {
      if (call.awaitsVerdictFrom(member)) {
        hiring.timeOut(call);
      } else if (call.awaitsAnswerFrom(member)) {
        hiring.answer(call, member, false);
      }
    }
    resume();
  }

  /** Whether a post is in flight, and in the hands of neither a monitor nor a draw. */
  public boolean mayExpire(long number) {
    PostInFlight post = inFlight.find(number);
    return post != null
        && !draws.covers(post.check)
        && hiring.openCalls().stream()
            .noneMatch(c -> c.isHired() && c.check.id.equals(post.check.id));
  }

  /** A post has waited too long. A fee that is only held goes back to the poster. */
  public boolean expire(long number) {
    PostInFlight post = inFlight.find(number);
    if (post == null || !mayExpire(number)) {
      return false;
    }
    funding.withdraw(post);
    hiring.withdraw(post.check);
    inFlight.settle(post, Outcome.EXPIRED, NOBODY);
    resume();
    return true;
  }

  /** Whether a member is not called until it announces itself. */
  public boolean isAway(int member) {
    return attendance.isAway(member);
  }

  /** Whether a member stays only for the posts in flight. */
  public boolean isLeaving(int member) {
    return attendance.isLeaving(member);
  }

  /** The members who are away. */
  public List<Integer> away() {
    return attendance.away().boxed().toList();
  }

  /** The numbers of the posts and messages in flight, oldest first. */
  public List<Long> postsInFlight() {
    return inFlight.posts().stream().map(post -> post.number).toList();
  }

  /** How many of them are this member's. */
  public long postsInFlight(int poster) {
    return inFlight.posts().stream().filter(post -> post.poster == poster).count();
  }

  /**
   * Why each waiting check does: the standalone ones, the latest first, and then the posts by their
   * numbers.
   */
  public SortedMap<CheckId, Wait> waits() {
    SortedMap<CheckId, Wait> waits = new TreeMap<>(Comparator.comparingLong(CheckId::code));
    funding.inLine().forEach(post -> waits.put(post.check.id, Wait.TOKEN));
    hiring.withoutVolunteer().forEach(check -> waits.put(check.id, Wait.VOLUNTEER));
    return waits;
  }

  /** Follows every input. */
  void resume() {
    hiring.retryAfterBusy();
    for (int member : attendance.leaving()) {
      if (!isNeeded(member)) {
        attendance.setLeaving(member, false);
        mint.closeAccount(member);
        events.accept(new Event.Left(member, suspensions.isSuspended(member)));
      }
    }
    boolean due = mint.isRescaleDue();
    boolean blocked = due && accounts.members().anyMatch(accounts::isMonitoring);
    if (due && !blocked) {
      mint.rescale();
    }
    funding.pause(blocked);
    funding.fundWaiting(inFlight::funded);
  }

  private boolean isNeeded(int member) {
    return postsInFlight(member) > 0
        || draws.awaitsFeeOf(member)
        || inFlight.checks().stream().anyMatch(check -> check.involves(member))
        || hiring.openCalls().stream().anyMatch(c -> !c.isHired() && c.candidates.contains(member));
  }

  void writeTo(StateWriter out) {
    out.bits(accounts.closed()).flag(funding.isPaused());
    attendance.writeTo(out);
    mint.writeTo(out);
  }

  void readFrom(StateReader in) {
    accounts.closed().or(in.bits());
    funding.pause(in.flag());
    attendance.readFrom(in);
    mint.readFrom(in);
  }
}
