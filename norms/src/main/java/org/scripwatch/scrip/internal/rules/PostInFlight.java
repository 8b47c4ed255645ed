package org.scripwatch.scrip.internal.rules;

/** A post or a message in flight, as the rulebook sees it: without its text. */
final class PostInFlight {
  final long number;
  final int poster;
  final Fee fee;
  final Check check;

  /** Whether it is part of a conversation, which decides when it pays and when it is checked. */
  boolean isMessage;

  /** False for a message that no norm could forbid. */
  boolean needsMonitor = true;

  /** Whether it is a message that waits for its conversation, and not for a token or a monitor. */
  boolean onHold;

  PostInFlight(long number, int poster, Check check) {
    this.number = number;
    this.poster = poster;
    this.check = check;
    fee = new Fee(poster);
    check.isBarred = member -> member == poster;
  }
}
