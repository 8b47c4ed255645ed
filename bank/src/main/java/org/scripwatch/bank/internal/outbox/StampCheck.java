package org.scripwatch.bank.internal.outbox;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.scrip.Outcome;

/**
 * Makes the stamps under discard, tells whether one admits a message, and lets each seal admit one
 * delivery.
 */
final class StampCheck {
  private static final int REMEMBERED = 100_000;
  private static final int TOKEN_DIGITS = 24;

  private record Use(OutboxId outbox, long sequence, int part, String receiver) {}

  private final Hash secret;
  private final Set<Use> used = new LinkedHashSet<>();

  /**
   * For each outbox, the highest number whose use is forgotten. A seal up to it may be a replay.
   */
  private final Map<OutboxId, Long> horizons = new HashMap<>();

  StampCheck(Hash secret) {
    this.secret = secret;
  }

  Stamp own(String conversation, long sequence) {
    return new Stamp.Own(conversation, sequence, tokenFor(sequence));
  }

  /** Whether the stamp is that of this very message, or of the one that it stands in for. */
  boolean admits(MessageCopy copy, @Nullable Stamp stamp, Seals seals) {
    if (stamp instanceof Stamp.Own own) {
      return own.token().equals(tokenFor(own.sequence()));
    }
    return stamp instanceof Stamp.Sealed sealed
        && sealed.outcome().outbox() != null
        && seals.holds(sealed.outcome(), sealed.seal())
        && (sealed.outcome().sequence() > horizons.getOrDefault(sealed.outcome().outbox(), 0L)
            || used.contains(useOf(copy, sealed)))
        && (isDelivered(sealed.outcome())
            ? binds(copy, sealed)
            : sealed.part() > 0
                && sealed.part() <= Holding.MOST_SUBSTITUTES
                && copy.standsFor(sealed.outcome()));
  }

  /** Uses a stamp up, and says whether it was still unused. */
  boolean use(MessageCopy copy, Stamp stamp) {
    boolean isFirst = !(stamp instanceof Stamp.Sealed sealed) || used.add(useOf(copy, sealed));
    if (used.size() > REMEMBERED) {
      Use oldest = used.iterator().next();
      used.remove(oldest);
      horizons.merge(oldest.outbox(), oldest.sequence(), Math::max);
    }
    return isFirst;
  }

  static boolean isDelivered(Notice.Decided outcome) {
    return outcome.outcome() == Outcome.PUBLISHED
        || outcome.outcome() == Outcome.PUBLISHED_UNCHECKED
        || outcome.outcome() == Outcome.FLAGGED;
  }

  /**
   * Rebuilds the entry from the message itself, so that nothing in it can differ from what was
   * judged.
   */
  private static boolean binds(MessageCopy copy, Stamp.Sealed stamp) {
    return stamp.part() == 0
        && !stamp.salt().isEmpty()
        && copy.redraft(stamp.salt(), stamp.toAll(), stamp.conversation())
            .filter(draft -> draft.envelope().receivers().contains(copy.receiver()))
            .filter(
                draft ->
                    Objects.equals(
                        draft.at(stamp.time(), false).fingerprint(), stamp.outcome().fingerprint()))
            .isPresent();
  }

  private static Use useOf(MessageCopy copy, Stamp.Sealed stamp) {
    return new Use(
        requireNonNull(stamp.outcome().outbox()),
        stamp.outcome().sequence(),
        stamp.part(),
        copy.receiver());
  }

  private String tokenFor(long sequence) {
    return secret.then("own " + sequence).toString().substring(0, TOKEN_DIGITS);
  }
}
