package org.scripwatch.conversation;

import java.util.List;
import java.util.Optional;

/**
 * What one norm says of one message to which it applies.
 *
 * @param message the message's index in the list that was checked
 * @param norm the norm's id
 * @param receiver whom it concerns, if the norm mentions the receiver. An obligation has a ruling
 *     for each; a violation names the first for whom the norm fails.
 * @param witnesses the indices of the other messages that show it, oldest first
 */
public record Ruling(
    int message,
    String norm,
    Optional<String> receiver,
    Ruling.Status status,
    List<Integer> witnesses) {
  /** The first two are for {@code forbid} and {@code require}, and the rest for {@code expect}. */
  public enum Status {
    /** The message keeps the norm. */
    KEPT,
    /** It breaks the norm. */
    VIOLATED,
    /** The expected message came in time. */
    FULFILLED,
    /** A message that fits {@code until} came first. */
    RELEASED,
    /** The deadline has passed without either. */
    BREACHED,
    /** There is still time. */
    PENDING
  }
}
