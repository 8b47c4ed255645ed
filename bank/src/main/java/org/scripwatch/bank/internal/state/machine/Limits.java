package org.scripwatch.bank.internal.state.machine;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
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
  private static final int MOST_FIELDS = 256;
  private static final int MOST_WITNESSES = 100_000;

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

  private static Optional<String> excess(MessageDetails message) {
    Map<String, String> fields = message.fields();
    if (Stream.of(message.conversation(), message.act(), message.placement().afterSender())
        .anyMatch(word -> word.length() > WORD_LENGTH)) {
      return Optional.of(
          "the conversation, the act or a name is longer than " + WORD_LENGTH + " characters");
    } else if (message.receivers().size() > MOST_RECEIVERS
        || message.receivers().stream().mapToLong(String::length).sum() > RECEIVERS_LENGTH) {
      return Optional.of(
          "a message has at most 1,000 receivers, whose names have 50,000 characters in all");
    } else if (message.receivers().contains("")) {
      return Optional.of("a receiver has no name");
    } else if (fields.size() > MOST_FIELDS
        || isTooLong(String.join("", fields.keySet()) + String.join("", fields.values()))) {
      return Optional.of("a message has at most " + MOST_FIELDS + " fields, of 1 MiB in all");
    }
    return Optional.empty();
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
}
