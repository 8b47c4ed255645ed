package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Chance.Purpose;
import org.scripwatch.scrip.internal.settings.Settings;

/** The posts in flight, and each one's next step after a draw, a hire or a verdict. */
final class Rounds implements Hiring.Ending {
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
  private final Map<Long, Post> inFlight = new LinkedHashMap<>();
  private long begun;

  Rounds(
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
        new Hiring(
            accounts, suspensions, attendance, draws, settings.whenNoVolunteer(), events, this);
  }

  Hiring hiring() {
    return hiring;
  }

  long begun() {
    return begun;
  }

  int inFlight() {
    return inFlight.size();
  }

  Collection<Post> posts() {
    return inFlight.values();
  }

  @Nullable Post find(long post) {
    return inFlight.get(post);
  }

  double checkRate() {
    return checkRate.after(history.rounds, history.verdicts, history.violations);
  }

  void continueAfter(long post) {
    begun = post;
  }

  Post begin(int poster) {
    return add(new Post(++begun, poster));
  }

  Post add(Post post) {
    inFlight.put(post.number, post);
    return post;
  }

  /** Its fee is held. A post goes on to its draw, and a message back to its conversation. */
  void funded(Post post) {
    if (post.parties == null) {
      draws.add(post);
    } else {
      post.onHold = true;
      events.accept(new Event.Funded(post.number));
    }
  }

  /** The randomness that a post was waiting for has come. */
  void drawn(Post post, long seed) {
    post.seed = seed;
    if (post.accuser != NOBODY) {
      reward(post);
    } else if (post.approver != NOBODY) {
      maybeSpotCheck(post);
    } else {
      maybeCheck(post);
    }
  }

  /** In the strategic setting the fee is due only now that there is a monitor. */
  @Override
  public void hired(Post post) {
    if (draws.usesSeedsOnce() && post.feeHeld) {
      draws.addFee(post);
    } else {
      payments.payHeldFee(post);
    }
  }

  @Override
  public void noVolunteer(Post post) {
    boolean approved = post.approver != NOBODY;
    settle(post, approved ? Outcome.PUBLISHED : Outcome.PUBLISHED_UNCHECKED, post.approver);
  }

  void judged(Post post, int monitor, Finding finding) {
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
  }

  void settle(Post post, Outcome outcome, int monitor) {
    payments.returnHeldFee(post);
    inFlight.remove(post.number);
    history.settled(post, outcome);
    events.accept(new Event.Settled(post.number, outcome, monitor));
  }

  private void maybeCheck(Post post) {
    if (!settings.strategic()) {
      payments.payHeldFee(post);
    }
    if (!post.needsMonitor) {
      settle(post, Outcome.PUBLISHED, NOBODY);
    } else if (post.chance(Purpose.CHECK).coin() < checkRate()) {
      hiring.callBySeed(post);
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
      hiring.callBySeed(post);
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

  void writeTo(StateWriter out) {
    out.number(begun).each(inFlight.values(), post -> post.writeTo(out));
  }

  /** Reads the posts, and gives the means to read a reference to one. */
  Supplier<Post> readFrom(StateReader in) {
    begun = in.number();
    in.list(() -> Post.read(in)).forEach(post -> inFlight.put(post.number, post));
    return () -> Objects.requireNonNull(inFlight.get(in.number()));
  }
}
