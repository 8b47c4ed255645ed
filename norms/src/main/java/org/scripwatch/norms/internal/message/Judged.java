package org.scripwatch.norms.internal.message;

import org.scripwatch.conversation.Message;

/**
 * The message that a norm is applied to, in its transcript.
 *
 * @param receiver the one for whom it is judged; empty if the norm does not mention the receiver
 */
public record Judged(Transcript transcript, int index, String receiver) {
  /** The message itself. */
  public Message message() {
    return transcript.get(index);
  }

  /** Its time in milliseconds. */
  public long time() {
    return transcript.time(index);
  }

  /** The name of one of its ends. */
  public String name(Party party) {
    return party.of(message().sender(), receiver);
  }
}
