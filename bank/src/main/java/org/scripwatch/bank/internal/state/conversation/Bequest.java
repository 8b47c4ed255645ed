package org.scripwatch.bank.internal.state.conversation;

import java.util.List;
import org.scripwatch.bank.internal.state.protocol.CarryOver;

/**
 * What a successor is to record of the open conversations.
 *
 * @param obligations how many come along
 * @param dropped how many obligations do not
 */
public record Bequest(List<CarryOver> commands, int obligations, int dropped) {
  /** That of a community of plain posts. */
  public static final Bequest NONE = new Bequest(List.of(), 0, 0);
}
