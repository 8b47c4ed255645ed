package org.scripwatch.bank.internal.state.machine;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.norms.Violation;

/** How much a member may have the bank store. */
public final class Limits {
  /** The longest post, in bytes of UTF-8. */
  public static final int POST_BYTES = 1 << 20;

  /** The longest reference, in code points. */
  public static final int REFERENCE_LENGTH = 200;

  /** The most posts that a member of a live community has in flight; the next wait with it. */
  public static final int POSTS_IN_FLIGHT = 32;

  static final int MEMBERS = 10_000;
  static final int NAME_LENGTH = 200;

  private static final int ADDRESS_LENGTH = 500;
  private static final int TICKET_LENGTH = 1000;
  private static final int PROOF_LENGTH = 8192;

  private static final int WORD_LENGTH = 1000;
  private static final int MOST_RECEIVERS = 1000;
  private static final int RECEIVERS_LENGTH = 50_000;

  /** The most fields of a message. */
  public static final int MOST_FIELDS = 256;

  private static final int MOST_WITNESSES = 100_000;

  /** A text and fields of 1 MiB each, of which every byte may take three once it is encoded. */
  private static final int CONTENT_BYTES = 7 << 20;

  /** A message of an outbox may have so many times the receivers of a member's own. */
  private static final int BROADCAST_FACTOR = 10;

  private static final int MOST_SLOTS = 1000;
  private static final long LATEST_TIME = 1L << 53;

  private Limits() {}

  /** What is too long in a command, if anything is. */
  public static Optional<String> excess(Command command) {
    if (command instanceof Command.Submit submit) {
      if (isTooLong(submit.text())) {
        return Optional.of("the post is longer than 1 MiB of UTF-8");
      }
      if (submit.reference().codePoints().count() > REFERENCE_LENGTH) {
        return Optional.of("the reference is longer than " + REFERENCE_LENGTH + " characters");
      }
      return Optional.ofNullable(submit.message()).flatMap(Limits::excess);
    } else if (command instanceof OutboxBatch batch) {
      return excess(batch);
    } else if (command instanceof Command.Verdict verdict) {
      // False evidence is recorded too.
      Violation claim = verdict.violation();
      if (claim != null
          && (isTooLong(claim.excerpt())
              || isTooLong(claim.norm())
              || isTooLong(verdict.grounds().receiver())
              || verdict.grounds().witnesses().size() > MOST_WITNESSES)) {
        return Optional.of("the evidence is longer than any post");
      }
    } else if (command instanceof Command.Join join && join.ticket().length() > TICKET_LENGTH) {
      return Optional.of("the ticket is longer than any invitation's");
    } else if (command instanceof Command.Announce here) {
      if (!isPlain(here.address(), ADDRESS_LENGTH)) {
        return Optional.of("the address is not an agent's name");
      }
      if (here.lastSequence() > Long.MAX_VALUE / 2) {
        return Optional.of("the sequence number leaves no room for more");
      }
    } else if (command instanceof Command.Enact enact && isTooLong(enact.norms())) {
      return Optional.of("the norms are longer than 1 MiB of UTF-8");
    } else if (command instanceof Command.Expel expel
        && expel.endorsement().length() + expel.other().length() > PROOF_LENGTH) {
      return Optional.of("the proof is longer than any two certificates");
    }
    return Optional.empty();
  }

  /** What is too long in a message for an outbox, if anything is. */
  public static Optional<String> excess(
      SentMessage.Envelope envelope, String text, Map<String, String> fields) {
    return isTooLong(text)
        ? Optional.of("the content is longer than 1 MiB of UTF-8")
        : excess(envelope).or(() -> excess(fields));
  }

  private static Optional<String> excess(OutboxBatch batch) {
    if (batch.slot() < 0
        || batch.slot() >= MOST_SLOTS
        || batch.first() < 1
        || batch.first() > Long.MAX_VALUE / 2
        || !isTime(batch.time())
        || batch.entries().size() > OutboxBatch.MOST_ENTRIES) {
      return Optional.of("the batch's slot, number, time or length is out of range");
    }
    for (OutboxEntry entry : batch.entries()) {
      if (!isTime(entry.time()) || !isWellFormed(entry)) {
        return Optional.of("an entry of the batch is malformed or too long");
      }
    }
    return Optional.empty();
  }

  private static boolean isTime(long time) {
    return time >= 0 && time < LATEST_TIME;
  }

  private static boolean isWellFormed(OutboxEntry entry) {
    if (entry instanceof SentMessage message) {
      return excess(message.envelope()).isEmpty() && message.isWellFormed();
    } else if (entry instanceof OutboxEntry.Delivered delivery) {
      return isReceiver(delivery.receiver())
          && (delivery.origin() == null || delivery.origin().node().length() <= NAME_LENGTH);
    } else if (entry instanceof OutboxEntry.Gap gap) {
      return gap.missed() >= 0 && gap.agent().length() <= WORD_LENGTH;
    }
    return !(entry instanceof OutboxEntry.Opened opened)
        || opened.container().length() <= WORD_LENGTH;
  }

  private static Optional<String> excess(SentMessage.Envelope envelope) {
    if (envelope.size() < 0 || envelope.size() > CONTENT_BYTES) {
      return Optional.of("the message is too long");
    }
    return excess(envelope.conversation(), envelope.act(), envelope.sender())
        .or(() -> excess(envelope.receivers(), BROADCAST_FACTOR));
  }

  private static Optional<String> excess(MessageDetails message) {
    return excess(message.conversation(), message.act(), message.placement().afterSender())
        .or(() -> excess(message.receivers(), 1))
        .or(() -> excess(message.fields()));
  }

  private static Optional<String> excess(String conversation, String act, String name) {
    return Math.max(conversation.length(), Math.max(act.length(), name.length())) > WORD_LENGTH
        ? Optional.of(
            "the conversation, the act or a name is longer than " + WORD_LENGTH + " characters")
        : Optional.empty();
  }

  private static Optional<String> excess(List<String> receivers, int factor) {
    long length = 0;
    for (String receiver : receivers) {
      length += receiver.length();
    }
    if (receivers.size() > MOST_RECEIVERS * factor || length > (long) RECEIVERS_LENGTH * factor) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "a message has at most %,d receivers, whose names have %,d characters in all",
              MOST_RECEIVERS * factor,
              RECEIVERS_LENGTH * factor));
    } else if (receivers.size() > 1 && new HashSet<>(receivers).size() < receivers.size()) {
      return Optional.of("a receiver is named twice");
    }
    return receivers.contains("") ? Optional.of("a receiver has no name") : Optional.empty();
  }

  private static Optional<String> excess(Map<String, String> fields) {
    long length = 0;
    for (var field : fields.entrySet()) {
      length += (long) field.getKey().length() + field.getValue().length();
    }
    return fields.size() > MOST_FIELDS
            || (length > POST_BYTES / 3
                && isTooLong(String.join("", fields.keySet()) + String.join("", fields.values())))
        ? Optional.of("a message has at most " + MOST_FIELDS + " fields, of 1 MiB in all")
        : Optional.empty();
  }

  /** Whether a member may have this name. */
  public static boolean isName(String name) {
    return isPlain(name, NAME_LENGTH);
  }

  private static boolean isPlain(String text, int longest) {
    return !text.isBlank()
        && text.codePoints().count() <= longest
        && text.chars().noneMatch(Character::isISOControl);
  }

  /** Counts three bytes for an unpaired surrogate, as the ledger does; getBytes would count one. */
  private static boolean isTooLong(String text) {
    return text.length() > POST_BYTES / 3
        && text.codePoints()
                .mapToLong(c -> c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4)
                .sum()
            > POST_BYTES;
  }

  /** Whether an outbox may record a delivery to an agent of this name. */
  public static boolean isReceiver(String name) {
    return name.length() <= RECEIVERS_LENGTH * BROADCAST_FACTOR;
  }
}
