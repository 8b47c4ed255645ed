package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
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

  static Grounds read(Line line) {
    return line.hasNext() ? new Grounds(line.text(), line.list(line::number)) : NONE;
  }

  /** A verdict's fields, and then these unless there are none. */
  List<Object> after(List<Object> verdict) {
    List<Object> fields = new ArrayList<>(verdict);
    if (!equals(NONE)) {
      fields.add(receiver);
      fields.addAll(Line.counted(witnesses));
    }
    return fields;
  }
}
