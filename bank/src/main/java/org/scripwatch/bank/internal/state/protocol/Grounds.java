package org.scripwatch.bank.internal.state.protocol;

import java.util.List;

/**
 * What evidence against a message has beyond its norm and its span.
 *
 * @param receiver for whom the norm fails; empty if it does not mention the receiver
 * @param witnesses the post numbers of the other messages that show it, in their order
 */
public record Grounds(String receiver, List<Long> witnesses) {
  /** Those of a plain post, and of a message that breaks a norm by itself. */
  public static final Grounds NONE = new Grounds("", List.of());
}
