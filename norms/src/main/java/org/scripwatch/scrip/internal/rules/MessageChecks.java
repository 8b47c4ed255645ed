package org.scripwatch.scrip.internal.rules;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.scrip.Outcome;

/**
 * The inputs that only the {@link Rulebook} of a community of messages in ledger format 2 has. Its
 * caller knows the conversations, and says when a message pays and when its check may start. From
 * there on a check is a post's, with the same calls, spot checks and reward, except that no party
 * may monitor.
 */
public final class MessageChecks {

  /** Knows who has taken part in which conversation. */
  public interface Parties {
    /** Whether a member is a party to the conversation of a message or a deadline check. */
    boolean includes(CheckId check, int member);
  }

  private final InFlight inFlight;
  private final Funding funding;
  private final Draws draws;
  private final Parties parties;
  private final Consumer<Event> events;
  private final Runnable resumeWaiting;
  private long deadlineChecks;

  MessageChecks(
      InFlight inFlight,
      Funding funding,
      Draws draws,
      Parties parties,
      Consumer<Event> events,
      Runnable resumeWaiting) {
    this.resumeWaiting = resumeWaiting;
    this.inFlight = inFlight;
    this.funding = funding;
    this.draws = draws;
    this.parties = parties;
    this.events = events;
  }

  /**
   * A member commits to a message, which gets the number {@link Rulebook#nextPost} and is on hold.
   */
  public void record(int sender) {
    PostInFlight post = inFlight.begin(sender);
    post.isMessage = true;
    post.onHold = true;
    post.fee.isCharged = false;
    barParties(post.check);
  }

  /** A message pays a fee. {@link Event.Funded} follows, at once or when its sender has a token. */
  public void charge(long message) {
    PostInFlight post = requireNonNull(inFlight.find(message));
    post.fee.isCharged = true;
    if (funding.fund(post)) {
      inFlight.funded(post);
    } else {
      post.onHold = false;
      funding.await(post);
      events.accept(new Event.Waiting(message, Wait.TOKEN));
    }
  }

  /** A message goes on to its check, or if it needs none, to its outcome. */
  public void release(long message, boolean needsMonitor) {
    PostInFlight post = requireNonNull(inFlight.find(message));
    post.onHold = false;
    post.needsMonitor = needsMonitor;
    if (needsMonitor || post.fee.isHeld) {
      draws.add(post.check);
    } else {
      inFlight.settle(post, Outcome.PUBLISHED, Rulebook.NOBODY);
      resumeWaiting.run();
    }
  }

  /** Starts a deadline check, which ends in {@link Event.Checked}, and gives its number. */
  public long checkDeadline() {
    Check check = inFlight.beginStandalone(++deadlineChecks);
    barParties(check);
    draws.add(check);
    return deadlineChecks;
  }

  /** How many deadline checks have been started. */
  public long deadlineChecks() {
    return deadlineChecks;
  }

  private void barParties(Check check) {
    check.isBarred = check.isBarred.or(member -> parties.includes(check.id, member));
  }

  private boolean isOfConversation(Check check) {
    PostInFlight post = inFlight.postOf(check);
    return post == null || post.isMessage;
  }

  void writeTo(StateWriter out) {
    out.number(new CheckId.Standalone(deadlineChecks).code())
        .each(
            inFlight.checks().stream().filter(this::isOfConversation).toList(),
            check -> {
              PostInFlight post = inFlight.postOf(check);
              out.number(check.id.code())
                  .flag(post != null && post.fee.isCharged)
                  .flag(post == null || post.needsMonitor)
                  .flag(post != null && post.onHold);
            });
  }

  void readFrom(StateReader in, Supplier<Check> nextCheck) {
    deadlineChecks = ((CheckId.Standalone) CheckId.of(in.number())).number();
    in.each(
        () -> {
          Check check = nextCheck.get();
          barParties(check);
          boolean isCharged = in.flag();
          boolean needsMonitor = in.flag();
          boolean onHold = in.flag();
          PostInFlight post = inFlight.postOf(check);
          if (post != null) {
            post.isMessage = true;
            post.fee.isCharged = isCharged;
            post.needsMonitor = needsMonitor;
            post.onHold = onHold;
          }
        });
  }
}
