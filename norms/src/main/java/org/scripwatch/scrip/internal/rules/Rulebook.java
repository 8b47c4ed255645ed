package org.scripwatch.scrip.internal.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.Wait;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The scrip mechanism, for any number of posts in flight. A post's way is {@link #submit}, {@link
 * #draw}, {@link #answer}, {@link #verdict} and, for a reward or a spot check, {@link #draw} again.
 *
 * <p>The same inputs in the same order give the same events and the same state. An input that does
 * not apply, such as a late answer, returns false and changes nothing. The event listener must not
 * call back into the rulebook.
 */
public final class Rulebook {
  /** In place of a member's index where there is no such member. */
  public static final int NOBODY = -1;

  /** A call that waits for its candidates' answers or, once hired, for its monitor's verdict. */
  public record OpenCall(long call, boolean hired) {}

  private final Settings settings;
  private final Consumer<Event> events;
  private final CheckRate checkRate;
  private final Accounts accounts;
  private final Funding funding;
  private final Payments payments;
  private final Suspensions suspensions;
  private final Hiring hiring;
  private final Draws draws = new Draws();
  private final History history = new History();
  private final Incident.Counts incidents = new Incident.Counts();
  private final Map<Long, Post> inFlight = new LinkedHashMap<>();
  private long posts;

  /** Starts a community whose members hold these balances, in units. */
  public Rulebook(Settings settings, int[] balances, Consumer<Event> events) {
    this.settings = settings;
    this.events = events;
    checkRate = new CheckRate(settings);
    accounts = new Accounts(settings.money(), balances);
    funding = new Funding(accounts);
    payments = new Payments(settings.money(), settings.payout(), accounts, incidents);
    suspensions = new Suspensions(settings);
    hiring = new Hiring(accounts, suspensions, settings.whenNoVolunteer(), events, new Search());
  }

  /** A member commits to a post, which gets the number {@link #nextPost}. */
  public void submit(int poster) {
    Post post = new Post(++posts, poster);
    inFlight.put(post.number, post);
    if (funding.fund(post)) {
      draws.add(post);
    } else if (settings.realPosts()) {
      funding.await(post);
      events.accept(new Event.Waiting(post.number, Wait.TOKEN));
    } else {
      settle(post, Outcome.UNFUNDED, NOBODY);
    }
  }

  /** Fixes what the next {@link #draw} covers. False if nothing is due, or a draw is open. */
  public boolean openDraw() {
    return draws.open();
  }

  /** Supplies the randomness for the open draw. */
  public void draw(long seed) {
    Draws.Lot lot = draws.close();
    for (Post post : lot.posts) {
      post.seed = seed;
      if (post.accuser != NOBODY) {
        reward(post);
      } else if (post.approver != NOBODY) {
        maybeSpotCheck(post);
      } else {
        maybeCheck(post);
      }
    }
    if (lot.tick) {
      passTime(seed);
    }
    resumeWaiting();
  }

  /** A candidate proposes to monitor, or refuses. */
  public boolean answer(long number, int member, boolean proposes) {
    Call call = hiring.find(number);
    if (call == null || !call.awaitsAnswerFrom(member)) {
      return false;
    }
    hiring.answer(call, member, proposes);
    resumeWaiting();
    return true;
  }

  /** The monitor that was hired in a call gives its one verdict. */
  public boolean verdict(long number, int monitor, Finding finding) {
    Call call = hiring.find(number);
    if (call == null || call.monitor != monitor) {
      return false;
    }
    hiring.close(call);
    Post post = call.post;
    post.judged.set(monitor);
    switch (finding) {
      case PROVEN -> {
        post.accuser = monitor;
        draws.add(post);
      }
      case APPROVED -> approve(post, monitor);
      case UNPROVEN -> {
        incidents.add(Incident.FALSE_ACCUSATIONS);
        accounts.releaseReward(monitor);
        hiring.call(post);
      }
    }
    resumeWaiting();
    return true;
  }

  /** A call has waited long enough. */
  public boolean timeOut(OpenCall open) {
    Call call = hiring.find(open.call());
    if (call == null || !isOpen(open)) {
      return false;
    }
    incidents.add(Incident.TIME_OUTS);
    hiring.timeOut(call);
    resumeWaiting();
    return true;
  }

  /** Time passes, with the next draw. It does so only while a post waits. */
  public boolean tick() {
    if (!mayTick()) {
      return false;
    }
    incidents.add(Incident.TICKS);
    draws.addTick();
    return true;
  }

  private void maybeCheck(Post post) {
    if (!settings.strategic()) {
      payments.payHeldFee(post);
    }
    if (post.chance(Purpose.CHECK).coin() < checkRate()) {
      hiring.call(post);
    } else {
      settle(post, Outcome.PUBLISHED_UNCHECKED, NOBODY);
    }
  }

  private void approve(Post post, int monitor) {
    accounts.releaseReward(monitor);
    if (post.approver == NOBODY && settings.spotCheckRate() > 0) {
      post.approver = monitor;
      draws.add(post);
    } else {
      settle(post, Outcome.PUBLISHED, monitor);
    }
  }

  private void maybeSpotCheck(Post post) {
    if (post.chance(Purpose.SPOT_CHECK).coin() < settings.spotCheckRate()) {
      incidents.add(Incident.SPOT_CHECKS);
      post.forgetAnswers();
      hiring.call(post);
    } else {
      settle(post, Outcome.PUBLISHED, post.approver);
    }
  }

  private void reward(Post post) {
    payments.payReward(post.accuser, post.chance(Purpose.PAYER));
    suspensions.caught(post.accuser);
    if (post.approver != NOBODY && suspensions.missed(post.approver)) {
      incidents.add(Incident.SUSPENSIONS);
    }
    settle(post, Outcome.DISCARDED, post.accuser);
  }

  private void passTime(long seed) {
    payments.payIdleFees(history.posted, Chance.of(seed, count(Incident.TICKS), Purpose.IDLE_FEE));
    history.ticked();
    hiring.retryAfterTime();
  }

  private void settle(Post post, Outcome outcome, int monitor) {
    payments.returnHeldFee(post);
    inFlight.remove(post.number);
    history.settled(post, outcome);
    events.accept(new Event.Settled(post.number, outcome, monitor));
  }

  private void resumeWaiting() {
    hiring.retryAfterBusy();
    funding.fundWaiting(draws::add);
  }

  /** What follows from the search for a monitor. */
  private final class Search implements Hiring.Ending {
    /** In the strategic setting the fee is due only now that there is a monitor. */
    @Override
    public void hired(Post post) {
      payments.payHeldFee(post);
    }

    @Override
    public void noVolunteer(Post post) {
      boolean approved = post.approver != NOBODY;
      settle(post, approved ? Outcome.PUBLISHED : Outcome.PUBLISHED_UNCHECKED, post.approver);
    }
  }

  /** The number that the next submitted post gets; the first is 1. */
  public long nextPost() {
    return posts + 1;
  }

  /** The post on which a member owes a verdict in this call, if it does. */
  public OptionalLong postCheckedBy(int member, long number) {
    Call call = hiring.find(number);
    return call != null && call.monitor == member
        ? OptionalLong.of(call.post.number)
        : OptionalLong.empty();
  }

  /** Whether the call is still waiting in just this way. */
  public boolean isOpen(OpenCall open) {
    Call call = hiring.find(open.call());
    return call != null && call.isHired() == open.hired();
  }

  /** The calls that wait for somebody, oldest first. */
  public List<OpenCall> openCalls() {
    return hiring.openCalls().stream().map(c -> new OpenCall(c.number, c.isHired())).toList();
  }

  /** How many posts wait for this reason. */
  public int waitingFor(Wait reason) {
    return reason == Wait.TOKEN ? funding.waitingPosts() : hiring.postsWithoutVolunteer();
  }

  /** Whether a post waits, and no tick is on its way already. */
  public boolean mayTick() {
    return waitingPosts() > 0 && !draws.hasTick();
  }

  /** Whether nothing but a tick can move the posts in flight. */
  public boolean needsTick() {
    return mayTick() && waitingPosts() == inFlight.size();
  }

  private int waitingPosts() {
    return waitingFor(Wait.TOKEN) + waitingFor(Wait.VOLUNTEER);
  }

  /** How many ticks in a row have settled nothing. */
  public long ticksSinceSettlement() {
    return history.ticksSinceSettlement;
  }

  /** The announced probability that the next post is checked. */
  public double checkRate() {
    return checkRate.after(history.rounds, history.verdicts, history.violations);
  }

  /** Every member's units, held fees included. */
  public int[] balances() {
    return accounts.balances();
  }

  /** A member's units less its held fees. */
  public int spendable(int member) {
    return accounts.spendable(member);
  }

  /** Whether a spot check has barred a member from monitoring. */
  public boolean isSuspended(int member) {
    return suspensions.isSuspended(member);
  }

  /** How often something has happened. */
  public long count(Incident incident) {
    return incidents.of(incident);
  }

  /** Writes the whole state. */
  public void writeTo(StateWriter out) {
    out.number(posts).each(inFlight.values(), post -> post.writeTo(out));
    accounts.writeTo(out);
    funding.writeTo(out);
    hiring.writeTo(out);
    draws.writeTo(out);
    suspensions.writeTo(out);
    history.writeTo(out);
    incidents.writeTo(out);
  }
}
