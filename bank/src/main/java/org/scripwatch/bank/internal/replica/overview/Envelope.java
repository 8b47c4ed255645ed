package org.scripwatch.bank.internal.replica.overview;

import java.util.List;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;

/**
 * What makes a settled post a message.
 *
 * @param to the first of its receivers
 * @param moreReceivers how many are left out
 */
public record Envelope(String conversation, String act, List<String> to, int moreReceivers) {
  private static final int MOST_NAMES = 10;
  private static final int NAME_LENGTH = 200;

  static Envelope of(MessageDetails message) {
    List<String> to = firstOf(message.receivers());
    return new Envelope(
        message.conversation(), message.act(), to, message.receivers().size() - to.size());
  }

  /** A receiver need not be a member, so its name may be very long. */
  static List<String> firstOf(List<String> names) {
    return names.stream().limit(MOST_NAMES).map(name -> Snippet.head(name, NAME_LENGTH)).toList();
  }

  /** Whether any receiver is left out. */
  public boolean hasMoreReceivers() {
    return moreReceivers > 0;
  }

  static Envelope read(Line in) {
    return new Envelope(in.text(), in.text(), in.list(in::text), in.count());
  }

  String line() {
    return Line.of(conversation, act)
        + "\t"
        + Line.of(Line.counted(to).toArray())
        + "\t"
        + moreReceivers;
  }
}
