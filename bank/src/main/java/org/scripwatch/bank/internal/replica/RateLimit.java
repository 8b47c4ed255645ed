package org.scripwatch.bank.internal.replica;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * Keeps each member of a live community to its share of the bank. What it holds back gets no
 * refusal, since another banker may let it through; the member sends it again.
 */
final class RateLimit {
  private static final long MINUTE_MILLIS = 60_000;
  private static final int ANNOUNCEMENTS_PER_MINUTE = 60;

  /** What a key has used since a moment. */
  private static final class Minute {
    final long start;
    long posts;
    long paidThrough;
    int announcements;
    final Set<String> conversations = new HashSet<>();

    Minute(long start) {
      this.start = start;
    }
  }

  private final int postsPerMinute;
  private final CommandPool pool;
  private final Map<PublicKey, Minute> minutes = new LinkedHashMap<>();

  RateLimit(int postsPerMinute, CommandPool pool) {
    this.postsPerMinute = postsPerMinute;
    this.pool = pool;
  }

  /** Whether an authentic command may enter the pool; if so it is counted. */
  boolean lets(Signed signed, PublicKey key, Bank bank, long now) {
    if (signed.command().isFromBanker()) {
      return true;
    } else if (!pool.hasRoom(key, signed)) {
      return false;
    } else if (signed.command() instanceof Command.Submit submit) {
      int member = bank.indexOf(signed.signer());
      long last = bank.lastSequence(member);
      return submit.sequence() - last <= bank.roomForPosts(member)
          && (submit.message() == null
              ? pay(minuteOf(key, now), submit.sequence(), last)
              : payFor(signed.signer(), submit, minuteOf(key, now), bank));
    }
    return !(signed.command() instanceof Command.OfMembership)
        || minuteOf(key, now).announcements++ < ANNOUNCEMENTS_PER_MINUTE;
  }

  /** Only a message that pays a fee counts. Those behind it may arrive before it is recorded. */
  private boolean payFor(String sender, Command.Submit submit, Minute minute, Bank bank) {
    String conversation = requireNonNull(submit.message()).conversation();
    boolean isFree =
        !bank.conversations().orElseThrow().wouldCharge(sender, conversation)
            || minutes.values().stream()
                .anyMatch(other -> other.conversations.contains(conversation));
    if (isFree) {
      return true;
    } else if (minute.posts >= postsPerMinute) {
      return false;
    }
    minute.posts++;
    minute.conversations.add(conversation);
    return true;
  }

  /** The limit counts sequence numbers, so that sending a post again is free. */
  private boolean pay(Minute minute, long sequence, long lastOnRecord) {
    long price = Math.max(0, sequence - Math.max(minute.paidThrough, lastOnRecord));
    if (minute.posts + price > postsPerMinute) {
      return false;
    }
    minute.posts += price;
    minute.paidThrough = Math.max(minute.paidThrough, sequence);
    return true;
  }

  private Minute minuteOf(PublicKey key, long now) {
    var oldest = minutes.values().iterator();
    while (oldest.hasNext() && now - oldest.next().start >= MINUTE_MILLIS) {
      oldest.remove();
    }
    return minutes.computeIfAbsent(key, unseen -> new Minute(now));
  }
}
