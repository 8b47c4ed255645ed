package org.scripwatch.scrip.internal.rules;

import static java.util.Objects.requireNonNull;
import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The posts and checks that have not ended, and each check's next step after a draw, a hire or a
 * verdict.
 */
final class InFlight implements Check.Course {
  private final Settings settings;
  private final Accounts accounts;
  private final Payments payments;
  private final Suspensions suspensions;
  private final Draws draws;
  private final History history;
  private final Incident.Counts incidents;
  private final Consumer<Event> events;
  private final CheckRate checkRate;
  private final Hiring hiring;
  private final Map<CheckId, Check> checks = new LinkedHashMap<>();
  private final Map<Long, PostInFlight> posts = new LinkedHashMap<>();
  private Check.Course ofStandalone = this;
  private long begun;

  InFlight(
      Settings settings,
      Accounts accounts,
      Payments payments,
      Suspensions suspensions,
      Attendance attendance,
      Draws draws,
      History history,
      Incident.Counts incidents,
      Consumer<Event> events) {
    this.settings = settings;
    this.accounts = accounts;
    this.payments = payments;
    this.suspensions = suspensions;
    this.draws = draws;
    this.history = history;
    this.incidents = incidents;
    this.events = events;
    checkRate = new CheckRate(settings);
    hiring =
        new Hiring(accounts, suspensions, attendance, draws, settings.whenNoVolunteer(), events);
  }

  void setCourseOfStandalone(Check.Course course) {
    ofStandalone = course;
  }

  Hiring hiring() {
    return hiring;
  }

  long begun() {
    return begun;
  }

  Collection<Check> checks() {
    return checks.values();
  }

  Collection<PostInFlight> posts() {
    return posts.values();
  }

  @Nullable PostInFlight find(long post) {
    return posts.get(post);
  }

  /** The post that a check is made for; null for a standalone check. */
  @Nullable PostInFlight postOf(Check check) {
    return check.id instanceof CheckId.OfPost own ? posts.get(own.post()) : null;
  }

  Check check(CheckId id) {
    return requireNonNull(checks.get(id));
  }

  double checkRate() {
    return checkRate.after(history.rounds, history.verdicts, history.violations);
  }

  void continueAfter(long post) {
    begun = post;
  }

  PostInFlight begin(int poster) {
    return add(++begun, poster);
  }

  Check beginStandalone(long number) {
    return add(new Check(new CheckId.Standalone(number), ofStandalone));
  }

  private PostInFlight add(long number, int poster) {
    PostInFlight post =
        new PostInFlight(number, poster, add(new Check(new CheckId.OfPost(number), this)));
    posts.put(number, post);
    return post;
  }

  private Check add(Check check) {
    checks.put(check.id, check);
    return check;
  }

  /** Its fee is held. A post goes on to its draw, and a message back to its conversation. */
  void funded(PostInFlight post) {
    if (post.isMessage) {
      post.onHold = true;
      events.accept(new Event.Funded(post.number));
    } else {
      draws.add(post.check);
    }
  }

  boolean holdsFee(Check check) {
    PostInFlight post = postOf(check);
    return post != null && post.fee.isHeld;
  }

  /** Pays the fee that is held for a check's post, unless that has happened already. */
  void payHeldFee(Check check) {
    PostInFlight post = postOf(check);
    if (post != null) {
      payments.payHeld(post.fee, check.chance(Purpose.RECIPIENT));
    }
  }

  @Override
  public void drawn(Check check) {
    if (check.accuser != NOBODY) {
      reward(check, check.approver);
      end(check, Outcome.DISCARDED, check.accuser);
    } else if (check.approver == NOBODY) {
      maybeCheck(check);
    } else if (!spotChecks(check)) {
      end(check, Outcome.PUBLISHED, check.approver);
    }
  }

  /** In the strategic setting the fee is due only now that there is a monitor. */
  @Override
  public void hired(Check check) {
    if (draws.usesSeedsOnce() && holdsFee(check)) {
      draws.addFee(check);
    } else {
      payHeldFee(check);
    }
  }

  @Override
  public void noVolunteer(Check check) {
    boolean approved = check.approver != NOBODY;
    end(check, approved ? Outcome.PUBLISHED : Outcome.PUBLISHED_UNCHECKED, check.approver);
  }

  @Override
  public void judged(Check check, int monitor, WeighedVerdict finding) {
    if (finding == WeighedVerdict.PROVEN) {
      check.accuser = monitor;
      draws.add(check);
      return;
    }
    accounts.releaseReward(monitor);
    if (check.approver == NOBODY && settings.spotCheckRate() > 0) {
      check.approver = monitor;
      draws.add(check);
    } else {
      end(check, Outcome.PUBLISHED, monitor);
    }
  }

  /** A monitor has given its verdict. After a false accusation, another is hired. */
  void verdict(Check check, int monitor, WeighedVerdict finding) {
    check.judged.set(monitor);
    if (finding == WeighedVerdict.UNPROVEN) {
      incidents.add(Incident.FALSE_ACCUSATIONS);
      accounts.releaseReward(monitor);
      hiring.call(check);
    } else {
      check.course.judged(check, monitor, finding);
    }
  }

  void settle(PostInFlight post, Outcome outcome, int monitor) {
    payments.returnHeld(post.fee);
    posts.remove(post.number);
    checks.remove(post.check.id);
    history.settled(outcome, post.fee.isCharged ? post.poster : NOBODY);
    events.accept(new Event.Settled(post.number, outcome, monitor));
  }

  private void end(Check check, Outcome outcome, int monitor) {
    PostInFlight post = postOf(check);
    if (post != null) {
      settle(post, outcome, monitor);
    } else {
      history.settled(outcome, NOBODY);
      endStandalone(check, outcome == Outcome.DISCARDED, monitor);
    }
  }

  void endStandalone(Check check, boolean proven, int monitor) {
    checks.remove(check.id);
    events.accept(new Event.Checked(((CheckId.Standalone) check.id).number(), proven, monitor));
  }

  private void maybeCheck(Check check) {
    if (!settings.strategic()) {
      payHeldFee(check);
    }
    PostInFlight post = postOf(check);
    if (post != null && !post.needsMonitor) {
      end(check, Outcome.PUBLISHED, NOBODY);
    } else if (check.chance(Purpose.CHECK).coin() < checkRate()) {
      hiring.callBySeed(check);
    } else {
      end(check, Outcome.PUBLISHED_UNCHECKED, NOBODY);
    }
  }

  /** Tosses the coin for a second monitor, calls one if it says so, and says whether it did. */
  boolean spotChecks(Check check) {
    if (check.chance(Purpose.SPOT_CHECK).coin() >= settings.spotCheckRate()) {
      return false;
    }
    incidents.add(Incident.SPOT_CHECKS);
    check.forgetAnswers();
    hiring.callBySeed(check);
    return true;
  }

  /** Pays the accuser, and holds the violation against whoever had approved. */
  void reward(Check check, int approver) {
    payments.payReward(check.accuser, check.chance(Purpose.PAYER));
    suspensions.caught(check.accuser);
    if (approver != NOBODY && suspensions.missed(approver)) {
      incidents.add(Incident.SUSPENSIONS);
    }
  }

  void writeTo(StateWriter out) {
    out.number(begun)
        .each(
            checks.values(),
            check -> {
              PostInFlight post = postOf(check);
              check.writeTo(
                  out.number(check.id.code()).number(post == null ? NOBODY : post.poster));
              out.flag(holdsFee(check)).flag(check.inDoubt);
            });
  }

  /** Reads the posts and checks, and gives the means to read a reference to a check. */
  Supplier<Check> readFrom(StateReader in) {
    begun = in.number();
    in.each(() -> readOne(in));
    return () -> check(CheckId.of(in.number()));
  }

  private void readOne(StateReader in) {
    CheckId id = CheckId.of(in.number());
    int poster = in.count();
    PostInFlight post = id instanceof CheckId.OfPost own ? add(own.post(), poster) : null;
    Check check = post == null ? beginStandalone(((CheckId.Standalone) id).number()) : post.check;
    check.readFrom(in);
    boolean feeIsHeld = in.flag();
    check.inDoubt = in.flag();
    if (post != null) {
      post.fee.isHeld = feeIsHeld;
    }
  }
}
