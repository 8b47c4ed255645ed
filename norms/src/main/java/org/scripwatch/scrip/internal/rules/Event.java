package org.scripwatch.scrip.internal.rules;

import org.scripwatch.scrip.Outcome;

/** What the rulebook has decided, and somebody must be told. Members are known by their index. */
public sealed interface Event {

  /** A post cannot move until something changes. */
  record Waiting(long post, Wait reason) implements Event {}

  /** The fee of a message is held, so the next messages of its conversation are paid for. */
  record Funded(long post) implements Event {}

  /** A candidate is asked to monitor; its balance includes the rewards reserved for it. */
  record Called(long call, int member, int balance) implements Event {}

  /** A candidate becomes a check's monitor. */
  record Hired(long call, int member, CheckId check) implements Event {
    /** The number of the post that it checks; only for the check of a post. */
    public long post() {
      return ((CheckId.OfPost) check).post();
    }
  }

  /**
   * The standalone check with this number is over. For an assignment, the caller knows the
   * verdicts.
   */
  record Checked(long number, boolean proven, int monitor) implements Event {}

  /** A candidate who did not refuse is not needed. */
  record Rejected(long call, int member) implements Event {}

  /** A member has missed too many calls, and is called no more. */
  record Absent(int member) implements Event {}

  /** A member is gone, and its index is free for a newcomer. */
  record Left(int member, boolean suspended) implements Event {}

  /** A post has its outcome; the monitor is {@link Rulebook#NOBODY} if it was not checked. */
  record Settled(long post, Outcome outcome, int monitor) implements Event {}
}
