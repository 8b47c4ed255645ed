package org.scripwatch.bank.internal.replica.commands;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * Messages that have arrived ahead of one that must be recorded first. They enter the pool right
 * behind it, so a whole chain of them can go into one batch.
 */
final class WaitingMessages {
  private static final long MOST_CHARACTERS = 64 << 20;

  /** A message may answer one whose sender is only just joining. */
  private static final long NEWCOMER_MILLIS = 20_000;

  private record Waiting(Signed signed, PublicKey verifiedWith, long since) {}

  private final CommandPool pool;
  private final Map<String, NavigableMap<Long, Waiting>> bySender = new TreeMap<>();
  private long characters;

  WaitingMessages(CommandPool pool) {
    this.pool = pool;
  }

  /** When it is full it drops the message, which its sender sends again. */
  void add(Signed submission, PublicKey verifiedWith, Bank bank, long now) {
    long sequence = ((Command.Submit) submission.command()).sequence();
    Waiting before =
        bySender.getOrDefault(submission.signer(), Collections.emptyNavigableMap()).get(sequence);
    Waiting message = new Waiting(submission, verifiedWith, before == null ? now : before.since());
    if (isReady(message, bank, now)) {
      pool.add(submission, verifiedWith, now);
    } else if (characters < MOST_CHARACTERS) {
      bySender
          .computeIfAbsent(submission.signer(), sender -> new TreeMap<>())
          .put(sequence, message);
      characters +=
          submission.line().length() - (before == null ? 0 : before.signed().line().length());
    }
  }

  /** Moves into the pool all that can follow what is recorded, or is in the pool already. */
  void release(Bank bank, long now) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (NavigableMap<Long, Waiting> line : bySender.values()) {
        while (!line.isEmpty() && leaves(line.firstEntry().getValue(), bank, now)) {
          characters -= line.pollFirstEntry().getValue().signed().line().length();
          moved = true;
        }
      }
      bySender.values().removeIf(Map::isEmpty);
    }
  }

  private boolean leaves(Waiting first, Bank bank, long now) {
    if (bank.isSpent(first.signed())) {
      return true;
    } else if (!isReady(first, bank, now)) {
      return false;
    }
    pool.add(first.signed(), first.verifiedWith(), now);
    return true;
  }

  private boolean isReady(Waiting waiting, Bank bank, long now) {
    MessageDetails message = ((Command.Submit) waiting.signed().command()).message();
    String author = message == null ? "" : message.placement().afterSender();
    boolean isUnknown =
        !author.isEmpty()
            && bank.indexOf(author) == Rulebook.NOBODY
            && bank.addressOf(author).isEmpty();
    return (!isUnknown || now - waiting.since() >= NEWCOMER_MILLIS)
        && isInTurn(waiting.signed(), bank);
  }

  private boolean isInTurn(Signed submission, Bank bank) {
    Command.Submit submit = (Command.Submit) submission.command();
    MessageDetails message = submit.message();
    long previous = submit.sequence() - 1;
    return (previous <= bank.lastSequence(bank.indexOf(submission.signer()))
            || pool.holdsSubmission(submission.signer(), previous))
        && (message == null
            || !bank.awaitsPredecessor(message)
            || pool.holdsSubmission(
                message.placement().afterSender(), message.placement().afterSequence()));
  }
}
