package org.scripwatch.bank.internal.storage.history;

import java.util.OptionalLong;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.input.internal.Words;

/**
 * What to look for in a history. An empty text or time asks for nothing.
 *
 * @param agent a sender or a receiver
 * @param by who broke a norm
 * @param outcome that of a post, or of a finding
 * @param since in epoch milliseconds; both it and {@code until} are included
 * @param text words in their order, of which the last may end in a star
 */
public record Filter(
    String conversation,
    String agent,
    String by,
    String act,
    String norm,
    String outcome,
    OptionalLong since,
    OptionalLong until,
    String text) {
  /** Everything. */
  public static final Filter NONE =
      new Filter("", "", "", "", "", "", OptionalLong.empty(), OptionalLong.empty(), "");

  /** The same for one agent. */
  public Filter withAgent(String name) {
    return new Filter(conversation, name, by, act, norm, outcome, since, until, text);
  }

  /** The same for the findings against one agent. */
  public Filter withBy(String name) {
    return new Filter(conversation, agent, name, act, norm, outcome, since, until, text);
  }

  /** The same for one norm. */
  public Filter withNorm(String id) {
    return new Filter(conversation, agent, by, act, id, outcome, since, until, text);
  }

  /** The same for one act. */
  public Filter withAct(String name) {
    return new Filter(conversation, agent, by, name, norm, outcome, since, until, text);
  }

  /** The same for one conversation. */
  public Filter withConversation(String id) {
    return new Filter(id, agent, by, act, norm, outcome, since, until, text);
  }

  /** Whether only a post with a finding can fit it. */
  public boolean needsFinding() {
    return !norm.isEmpty()
        || !by.isEmpty()
        || Words.parse(PastFinding.Kind.class, outcome).isPresent();
  }

  /** Whether a time fits it. An unknown one fits only if it asks for none. */
  public boolean includes(OptionalLong time) {
    return (since.isEmpty() && until.isEmpty())
        || (time.isPresent()
            && time.getAsLong() >= since.orElse(Long.MIN_VALUE)
            && time.getAsLong() <= until.orElse(Long.MAX_VALUE));
  }
}
