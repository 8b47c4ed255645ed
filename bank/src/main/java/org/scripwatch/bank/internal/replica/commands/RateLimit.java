package org.scripwatch.bank.internal.replica.commands;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.scripwatch.bank.internal.state.conversation.format2.Format2Conversations;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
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
    double posts;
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
      if (submit.sequence() - last > bank.roomForPosts(member)) {
        return false;
      } else if (submit.message() != null
          && bank.conversations().orElseThrow() instanceof Format2Conversations old) {
        return payFor(submit, minuteOf(key, now), old);
      }
      return pay(
          minuteOf(key, now),
          submit.sequence(),
          last,
          submit.message() == null ? 1 : priceOfMessage(bank));
    } else if (signed.command() instanceof OutboxBatch batch) {
      Minute minute = minuteOf(key, now);
      long messages = batch.entries().stream().filter(SentMessage.class::isInstance).count();
      boolean lets = messages == 0 || minute.posts < postsPerMinute;
      minute.posts += lets ? (double) messages * priceOfMessage(bank) : 0;
      return lets;
    }
    return !(signed.command() instanceof Command.OfMembership)
        || minuteOf(key, now).announcements++ < ANNOUNCEMENTS_PER_MINUTE;
  }

  /** The messages that one token buys count as one post. */
  private static double priceOfMessage(Bank bank) {
    return 1.0 / bank.founding().charter().messages().orElseThrow().messagesPerFee();
  }

  /**
   * In ledger format 2, only a message that pays a fee counts. Those behind it may arrive before it
   * is recorded.
   */
  private boolean payFor(Command.Submit submit, Minute minute, Format2Conversations conversations) {
    String conversation = requireNonNull(submit.message()).conversation();
    boolean isFree =
        !conversations.wouldCharge(conversation)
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
  private boolean pay(Minute minute, long sequence, long lastOnRecord, double each) {
    double price =
        each * (double) Math.max(0, sequence - Math.max(minute.paidThrough, lastOnRecord));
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
