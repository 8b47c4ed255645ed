package org.scripwatch.conversation;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * One message of a conversation.
 *
 * @param act what it does, such as {@code propose}
 * @param receivers any number of names; one that is repeated counts once
 * @param time counts to the millisecond
 * @param text what conditions such as {@code terms} read
 * @param fields what {@code same} and {@code where} read. A value that is written as a number, or
 *     as true or false, is one.
 */
public record Message(
    String act,
    String sender,
    List<String> receivers,
    Instant time,
    String text,
    Map<String, String> fields) {
  /** Copies the receivers and the fields. */
  public Message {
    receivers = List.copyOf(receivers.size() < 2 ? receivers : new LinkedHashSet<>(receivers));
    fields = Map.copyOf(fields);
  }
}
