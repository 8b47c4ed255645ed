package org.scripwatch.bank.internal.outbox;

import java.util.List;
import java.util.Map;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.SentMessage;

/**
 * A message that is ready for an outbox, but for its time. Making one is most of the work of
 * recording, and needs no lock.
 *
 * @param toAll whether it stands for the copies to all the receivers that it names
 * @param objection why the bank would not take it; empty if it would
 */
public record MessageDraft(
    SentMessage.Envelope envelope,
    String salt,
    Line.Encoded content,
    boolean toAll,
    String objection) {
  /** What the norms can read of a message. */
  public record Content(String act, String text, Map<String, String> fields) {}

  /** Encodes a message. */
  public static MessageDraft of(
      String sender,
      List<String> receivers,
      boolean toAll,
      String conversation,
      Content content,
      String salt) {
    Line.Encoded encoded = SentMessage.content(salt, content.text(), content.fields());
    SentMessage.Envelope envelope =
        new SentMessage.Envelope(
            0, sender, conversation, content.act(), receivers, false, encoded.text().length());
    return new MessageDraft(
        envelope,
        salt,
        encoded,
        toAll,
        Limits.excess(envelope, content.text(), content.fields()).orElse(""));
  }

  SentMessage at(long time, boolean isRepeat) {
    return SentMessage.of(
        new SentMessage.Envelope(
            time,
            envelope.sender(),
            envelope.conversation(),
            envelope.act(),
            envelope.receivers(),
            isRepeat,
            envelope.size()),
        content);
  }
}
