package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operator records, in a restored community, one piece of the conversations that were open in
 * the one before: a message, a party or an obligation, for instance.
 *
 * @param number counts these commands from 1
 * @param key with {@code line}, the piece as the bank's state holds it
 * @param post the number of the message that it is, or 0
 * @param message that message with its text and fields, unless those were erased before
 */
public record CarryOver(
    long number, String key, String line, long post, Command.@Nullable Submit message)
    implements Command {
  static CarryOver read(Line line) {
    return new CarryOver(
        line.number(),
        line.text(),
        line.text(),
        line.number(),
        line.hasNext() ? Submit.read(line.text(), line) : null);
  }

  @Override
  public List<Object> fields() {
    List<Object> fields = new ArrayList<>(List.of("carry-over", number, key, line, post));
    fields.addAll(message == null ? List.of() : message.fields());
    return fields;
  }
}
