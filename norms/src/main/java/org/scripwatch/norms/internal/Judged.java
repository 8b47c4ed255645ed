package org.scripwatch.norms.internal;

import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;

/**
 * The message that a norm is applied to, in its conversation.
 *
 * @param receiver the one for whom it is judged; empty if the norm does not mention the receiver
 */
record Judged(Transcript transcript, int index, String receiver) {
  Message message() {
    return transcript.get(index);
  }

  long time() {
    return transcript.time(index);
  }

  /** The party's name; empty for none. */
  String name(MessagePattern.@Nullable Party party) {
    return party == null
        ? ""
        : party == MessagePattern.Party.SENDER ? message().sender() : receiver;
  }
}
