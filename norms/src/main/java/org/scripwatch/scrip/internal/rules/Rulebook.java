package org.scripwatch.scrip.internal.rules;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.Outcome;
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
  private final Accounts accounts;
  private final Funding funding;
  private final Payments payments;
  private final Suspensions suspensions;
  private final Attendance attendance;
  private final Mint mint;
  private final @Nullable MemberChanges membership;
  private final InFlight inFlight;
  private final Hiring hiring;
  private final Draws draws;
  private final History history = new History();
  private final Incident.Counts incidents = new Incident.Counts();
  private @Nullable MessageChecks messageChecks;
  private final SharedFees sharedFees;
  private @Nullable Assignments assignments;

  /** Starts a closed community whose members hold these balances, in units. */
  public Rulebook(Settings settings, int[] balances, Consumer<Event> events) {
    this(settings, balances, false, SeedUse.KEPT, events);
  }

  /** Starts a community. If it is live, its founders are away until they announce themselves. */
  public Rulebook(
      Settings settings, int[] balances, boolean live, SeedUse seedUse, Consumer<Event> events) {
    this.settings = settings;
    draws = new Draws(seedUse);
    this.events = events;
    accounts = new Accounts(settings.money(), balances);
    funding = new Funding(accounts);
    payments = new Payments(settings.money(), settings.payout(), accounts, incidents);
    suspensions = new Suspensions(settings);
    attendance = new Attendance(live, events);
    inFlight =
        new InFlight(
            settings,
            accounts,
            payments,
            suspensions,
            attendance,
            draws,
            history,
            incidents,
            events);
    hiring = inFlight.hiring();
    mint = new Mint(settings, accounts, history);
    sharedFees = new SharedFees(settings.money(), accounts, funding, draws, history);
    accounts.members().forEach(founder -> attendance.setAway(founder, live));
    membership =
        live
            ? new MemberChanges(
                accounts, attendance, suspensions, funding, draws, inFlight, history, mint, events)
            : null;
  }

  /** Goes on from an earlier community's last post and suspensions; before any input. */
  public void inherit(long lastPost, Set<Integer> suspended) {
    inFlight.continueAfter(lastPost);
    suspended.forEach(member -> suspensions.startAfresh(member, true));
  }

  /** The further inputs of a live community. */
  public MemberChanges membership() {
    return Objects.requireNonNull(membership, "the community is closed");
  }

  /** Makes this a community of messages, and gives its further inputs; before any input. */
  public MessageChecks takeMessages(MessageChecks.Parties parties) {
    messageChecks =
        new MessageChecks(inFlight, funding, draws, parties, events, this::resumeWaiting);
    return messageChecks;
  }

  /** The same for ledger format 3. */
  public Assignments takeAssignments(Assignments.Contents contents) {
    assignments =
        new Assignments(
            inFlight, accounts, draws, history, settings, contents, this::resumeWaiting);
    return assignments;
  }

  /** The fees of such a community. */
  public SharedFees sharedFees() {
    return sharedFees;
  }

  /** A member commits to a post, which gets the number {@link #nextPost}. */
  public void submit(int poster) {
    PostInFlight post = inFlight.begin(Objects.checkIndex(poster, accounts.size()));
    if (funding.fund(post)) {
      draws.add(post.check);
    } else if (settings.realPosts()) {
      funding.await(post);
      events.accept(new Event.Waiting(post.number, Wait.TOKEN));
    } else {
      inFlight.settle(post, Outcome.UNFUNDED, NOBODY);
    }
  }

  /** Fixes what the next {@link #draw} covers. False if nothing is due, or a draw is open. */
  public boolean openDraw() {
    return draws.open();
  }

  /** Supplies the randomness for the open draw. */
  public void draw(long seed) {
    Draws.Lot lot = draws.close();
    for (Check check : lot.fees) {
      check.seed = seed;
      inFlight.payHeldFee(check);
    }
    for (int payer : lot.payers) {
      payments.payHeld(payer, Chance.of(seed, 0, Purpose.RECIPIENT).branch(draws.nextOwnersFee()));
    }
    for (Check check : lot.steps) {
      check.seed = seed;
      check.course.drawn(check);
    }
    for (Check check : lot.calls) {
      check.seed = seed;
      hiring.callBySeed(check);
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
  public boolean verdict(long number, int monitor, WeighedVerdict finding) {
    Call call = hiring.find(number);
    if (call == null || !takesVerdict(number, monitor)) {
      return false;
    }
    hiring.close(call);
    attendance.heardFrom(monitor);
    inFlight.verdict(call.check, monitor, finding);
    hiring.retryLongestWaiting();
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

  /** Gives the events of the open calls again, for those who may have missed them. */
  public void repeatCalls() {
    hiring.repeat();
  }

  private void passTime(long seed) {
    // A token that a waiting poster got earlier in this draw is for its post, not for an idle fee.
    funding.fundWaiting(inFlight::funded);
    payments.payIdleFees(history.posted, Chance.of(seed, count(Incident.TICKS), Purpose.IDLE_FEE));
    history.ticked();
    hiring.retryLongestWaiting();
  }

  private void resumeWaiting() {
    if (membership != null) {
      membership.resume();
    } else {
      hiring.retryAfterBusy();
      funding.fundWaiting(inFlight::funded);
    }
  }

  /** The number that the next submitted post gets; the first is 1. */
  public long nextPost() {
    return inFlight.begun() + 1;
  }

  /** The check on which a member owes a verdict in this call, if it does. */
  public Optional<CheckId> checkOf(int member, long number) {
    return Optional.ofNullable(hiring.find(number))
        .filter(call -> call.awaitsVerdictFrom(member))
        .map(call -> call.check.id);
  }

  /** Whether that verdict may come now. Before the fee's draw, it would settle the post free. */
  public boolean takesVerdict(long number, int member) {
    Call call = hiring.find(number);
    return call != null && call.awaitsVerdictFrom(member) && !inFlight.holdsFee(call.check);
  }

  /** Whether a member owes this call an answer. */
  public boolean awaitsAnswer(long number, int member) {
    Call call = hiring.find(number);
    return call != null && call.awaitsAnswerFrom(member);
  }

  /** Whether a call has been made and has ended, so that nothing can answer it any more. */
  public boolean isOver(long call) {
    return call <= hiring.calls() && hiring.find(call) == null;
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

  /** How many posts and standalone checks have not ended. */
  public int postsInFlight() {
    return inFlight.checks().size();
  }

  /** How many posts wait for this reason. */
  public int waitingFor(Wait reason) {
    return reason == Wait.TOKEN
        ? funding.waitingPosts() + sharedFees.waiting()
        : hiring.withoutVolunteer().size();
  }

  /** Whether a post waits, and no tick is on its way already. */
  public boolean mayTick() {
    return waitingPosts() > 0 && !draws.hasTick() && !funding.isPaused();
  }

  /** Whether nothing but a tick can move the posts in flight. */
  public boolean needsTick() {
    return mayTick()
        && waitingPosts() - sharedFees.waiting()
            == postsInFlight() - inFlight.posts().stream().filter(post -> post.onHold).count();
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
    return inFlight.checkRate();
  }

  /** Every member's units, held fees included. */
  public int[] balances() {
    return accounts.balances();
  }

  /** One member's units. */
  public int balanceOf(int member) {
    return accounts.balance(member);
  }

  /** The units of all members together. */
  public Supply supply() {
    return mint.supply();
  }

  /** A member's units less its held fees. */
  public int spendable(int member) {
    return accounts.spendable(member);
  }

  /** Whether a spot check has barred a member from monitoring. */
  public boolean isSuspended(int member) {
    return suspensions.isSuspended(member);
  }

  /** Lets a suspended member monitor again, with a clean record. */
  public void lift(int member) {
    suspensions.lift(member);
  }

  /** How often something has happened. */
  public long count(Incident incident) {
    return incidents.of(incident);
  }

  /** Writes the whole state. */
  public void writeTo(StateWriter out) {
    inFlight.writeTo(out);
    accounts.writeTo(out);
    funding.writeTo(out);
    hiring.writeTo(out);
    draws.writeTo(out);
    suspensions.writeTo(out);
    history.writeTo(out);
    incidents.writeTo(out);
    if (membership != null) {
      membership.writeTo(out);
    }
    if (messageChecks != null) {
      messageChecks.writeTo(out);
    } else if (assignments != null) {
      assignments.writeTo(out);
      draws.writePayersTo(out);
    }
  }

  /** Takes on a state that {@link #writeTo} wrote. Only for a rulebook that has had no input. */
  public void readFrom(StateReader in) {
    Supplier<Check> nextCheck = inFlight.readFrom(in);
    accounts.readFrom(in);
    funding.readFrom(in, () -> requireNonNull(inFlight.find(in.number())));
    hiring.readFrom(in, nextCheck);
    draws.readFrom(in, nextCheck);
    suspensions.readFrom(in);
    history.readFrom(in);
    incidents.readFrom(in);
    if (membership != null) {
      membership.readFrom(in);
    }
    if (messageChecks != null) {
      messageChecks.readFrom(in, nextCheck);
    } else if (assignments != null) {
      assignments.readFrom(in);
      draws.readPayersFrom(in);
    }
  }
}
