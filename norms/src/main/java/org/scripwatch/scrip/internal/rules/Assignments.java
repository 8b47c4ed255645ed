package org.scripwatch.scrip.internal.rules;

import static java.util.Objects.requireNonNull;
import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The inputs that only the {@link Rulebook} of a community of messages in ledger format 3 has. A
 * monitor is hired for an assignment of many checks, with the calls, spot checks and reward of one
 * post. The caller knows what is in each assignment, and settles the messages.
 */
public final class Assignments {
  /** What the rulebook must know of an assignment, which it knows by its number. */
  public interface Contents {
    /** Whether a member is a party to any of its conversations. */
    boolean bars(long assignment, int member);

    /** Whether a member belongs to the node whose messages these are. */
    boolean isAtHome(long assignment, int member);

    /** Whether the verdict that has just been given approves any check. */
    boolean approvesAny(long assignment);
  }

  private final InFlight inFlight;
  private final Hiring hiring;
  private final Accounts accounts;
  private final Draws draws;
  private final History history;
  private final Contents contents;
  private final Runnable resumeWaiting;
  private final boolean spotChecks;

  /** Those with approvals that wait for the coin of the spot check. */
  private final SortedSet<Long> beforeCoin = new TreeSet<>();

  private long opened;

  Assignments(
      InFlight inFlight,
      Accounts accounts,
      Draws draws,
      History history,
      Settings settings,
      Contents contents,
      Runnable resumeWaiting) {
    this.inFlight = inFlight;
    this.accounts = accounts;
    this.draws = draws;
    this.history = history;
    this.contents = contents;
    this.resumeWaiting = resumeWaiting;
    hiring = inFlight.hiring();
    spotChecks = settings.spotCheckRate() > 0;
    inFlight.setCourseOfStandalone(new Steps());
  }

  /** A member commits to a message of its own, which gets the number {@link Rulebook#nextPost}. */
  public void record(int sender) {
    hold(inFlight.begin(sender));
  }

  /** Such a message has its outcome. */
  public void settle(long message, Outcome outcome, int monitor) {
    inFlight.settle(requireNonNull(inFlight.find(message)), outcome, monitor);
  }

  /**
   * Gives a message of an outbox its number. No member waits for it, so the rulebook keeps nothing.
   */
  public long takeNumber() {
    inFlight.continueAfter(inFlight.begun() + 1);
    return inFlight.begun();
  }

  /** Such a message has its outcome. */
  public void count(Outcome outcome) {
    history.settled(outcome, NOBODY);
  }

  /** Lets departures and rescales follow from what was settled. */
  public void resume() {
    resumeWaiting.run();
  }

  /** The members who could be hired now, and whom no call is waiting for. */
  public BitSet free() {
    BitSet free = present();
    present().stream().filter(member -> !accounts.isBelowThreshold(member)).forEach(free::clear);
    free.andNot(hiring.beingCalled());
    return free;
  }

  /** The members who may monitor, whatever their balance. */
  public BitSet present() {
    BitSet present = new BitSet();
    accounts.members().filter(hiring::isPresent).forEach(present::set);
    return present;
  }

  /** The members who will be free again without any time passing. */
  public BitSet busy() {
    BitSet busy = hiring.beingCalled();
    accounts.members().filter(accounts::isMonitoring).forEach(busy::set);
    return busy;
  }

  /** The assignments that have yet to call a candidate. */
  public List<Long> uncalled() {
    return numbersOf(Stream.concat(draws.calls(), hiring.waitingForBusy().stream()));
  }

  /** The assignments that have found no volunteer, and wait for time to pass. */
  public List<Long> withoutVolunteer() {
    return numbersOf(hiring.withoutVolunteer().stream());
  }

  private static List<Long> numbersOf(Stream<Check> checks) {
    return checks
        .filter(check -> check.id instanceof CheckId.Standalone)
        .map(Assignments::numberOf)
        .toList();
  }

  /**
   * Starts the search for an assignment's monitor, which ends in {@link Event.Checked}, and gives
   * its number.
   */
  public long open() {
    draws.addCall(describe(inFlight.beginStandalone(++opened)));
    return opened;
  }

  /** Gives up an assignment that is {@link #withoutVolunteer}. */
  public void withdraw(long assignment) {
    Check check = inFlight.check(new CheckId.Standalone(assignment));
    hiring.withdraw(check);
    inFlight.endStandalone(check, false, NOBODY);
  }

  /** Asks everybody again for the check that has waited longest. */
  public void retry() {
    hiring.retryLongestWaiting();
  }

  private static void hold(PostInFlight message) {
    message.isMessage = true;
    message.onHold = true;
    message.fee.isCharged = false;
  }

  private Check describe(Check check) {
    long number = numberOf(check);
    check.isBarred = member -> contents.bars(number, member);
    check.isAtHome = member -> contents.isAtHome(number, member);
    return check;
  }

  private static long numberOf(Check check) {
    return ((CheckId.Standalone) check.id).number();
  }

  void writeTo(StateWriter out) {
    out.number(opened).each(beforeCoin, out::number);
    out.each(
        inFlight.posts().stream().filter(post -> post.isMessage).toList(),
        post -> out.number(post.number));
  }

  void readFrom(StateReader in) {
    opened = in.number();
    beforeCoin.addAll(in.list(in::number));
    in.each(() -> hold(requireNonNull(inFlight.find(in.number()))));
    inFlight.checks().stream()
        .filter(check -> check.id instanceof CheckId.Standalone)
        .forEach(this::describe);
  }

  /**
   * One verdict can both approve and accuse. The accuser is paid at once, so that it is free for a
   * spot check.
   */
  private final class Steps implements Check.Course {
    @Override
    public void judged(Check check, int monitor, WeighedVerdict finding) {
      if (finding == WeighedVerdict.PROVEN) {
        check.accuser = monitor;
      } else {
        accounts.releaseReward(monitor);
      }
      if (check.approver == NOBODY && spotChecks && contents.approvesAny(numberOf(check))) {
        check.approver = monitor;
        beforeCoin.add(numberOf(check));
      }
      if (check.accuser != NOBODY || beforeCoin.contains(numberOf(check))) {
        draws.add(check);
      } else {
        end(check);
      }
    }

    @Override
    public void drawn(Check check) {
      boolean isFirstVerdict = beforeCoin.remove(numberOf(check));
      if (check.accuser != NOBODY) {
        inFlight.reward(check, isFirstVerdict ? NOBODY : check.approver);
        check.accuser = NOBODY;
      }
      if (!isFirstVerdict || !inFlight.spotChecks(check)) {
        end(check);
      }
    }

    @Override
    public void hired(Check check) {
      // Its messages were paid for before they were assigned.
    }

    /** Only a spot check does without a monitor. */
    @Override
    public void noVolunteer(Check check) {
      end(check);
    }

    private void end(Check check) {
      inFlight.endStandalone(check, false, NOBODY);
    }
  }
}
