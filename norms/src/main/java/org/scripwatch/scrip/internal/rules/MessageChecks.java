package org.scripwatch.scrip.internal.rules;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.scrip.Outcome;

/**
 * The inputs that only the {@link Rulebook} of a community of messages has. Its caller knows the
 * conversations, and says when a message pays and when its check may start. From there on a check
 * is a post's, with the same calls, spot checks and reward, except that no party may monitor.
 */
public final class MessageChecks {
  /** So many messages of a conversation are covered by one fee. */
  public static final int MESSAGES_PER_FEE = 64;

  /** Knows who has taken part in which conversation. */
  public interface Parties {
    /** Whether a member is a party to the conversation of a message or a deadline check. */
    boolean includes(long check, int member);
  }

  private final Rounds rounds;
  private final Funding funding;
  private final Draws draws;
  private final Parties parties;
  private final Consumer<Event> events;
  private final Runnable resumeWaiting;
  private long lastDeadlineCheck;

  MessageChecks(
      Rounds rounds,
      Funding funding,
      Draws draws,
      Parties parties,
      Consumer<Event> events,
      Runnable resumeWaiting) {
    this.resumeWaiting = resumeWaiting;
    this.rounds = rounds;
    this.funding = funding;
    this.draws = draws;
    this.parties = parties;
    this.events = events;
  }

  /**
   * A member commits to a message, which gets the number {@link Rulebook#nextPost} and is on hold.
   */
  public void record(int sender) {
    ofConversation(rounds.begin(sender)).onHold = true;
  }

  /** A message pays a fee. {@link Event.Funded} follows, at once or when its sender has a token. */
  public void charge(long message) {
    Post post = requireNonNull(rounds.find(message));
    post.paid = true;
    if (funding.fund(post)) {
      rounds.funded(post);
    } else {
      post.onHold = false;
      funding.await(post);
      events.accept(new Event.Waiting(message, Wait.TOKEN));
    }
  }

  /** A message goes on to its check, or if it needs none, to its outcome. */
  public void release(long message, boolean needsMonitor) {
    Post post = requireNonNull(rounds.find(message));
    post.onHold = false;
    post.needsMonitor = needsMonitor;
    if (needsMonitor || post.feeHeld) {
      draws.add(post);
    } else {
      rounds.settle(post, Outcome.PUBLISHED, Rulebook.NOBODY);
      resumeWaiting.run();
    }
  }

  /**
   * Starts a deadline check, and gives its number. That is negative, so posts keep theirs without
   * gaps. It is settled as discarded if a monitor proves the breach, and else as published.
   */
  public long checkDeadline() {
    Post check = ofConversation(rounds.add(new Post(--lastDeadlineCheck, Rulebook.NOBODY)));
    draws.add(check);
    return check.number;
  }

  /** How many deadline checks have been started. */
  public long deadlineChecks() {
    return -lastDeadlineCheck;
  }

  private Post ofConversation(Post post) {
    post.paid = false;
    post.parties = member -> parties.includes(post.number, member);
    return post;
  }

  void writeTo(StateWriter out) {
    out.number(lastDeadlineCheck)
        .each(
            rounds.posts().stream().filter(post -> post.parties != null).toList(),
            post ->
                out.number(post.number).flag(post.paid).flag(post.needsMonitor).flag(post.onHold));
  }

  void readFrom(StateReader in, Supplier<Post> nextPost) {
    lastDeadlineCheck = in.number();
    in.each(
        () -> {
          Post post = ofConversation(nextPost.get());
          post.paid = in.flag();
          post.needsMonitor = in.flag();
          post.onHold = in.flag();
        });
  }
}
