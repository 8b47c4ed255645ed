package org.scripwatch.bank.internal.state.traffic;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Keeps a live bank's memory bounded: by the community's {@code memory}, and by a number of
 * messages.
 */
record Bounds(Traffic.Parts parts) {
  /** The most messages and obligations that are remembered, beside those that wait for a check. */
  static final int MOST_KEPT = 40_000;

  private static final long MOST_BYTES = 64 << 20;

  /** An outbox may be a little behind the others without being abandoned. */
  static final long GRACE_MILLIS = 60_000;

  /** Ends a block. */
  void enforce(long bankersTime) {
    MessageStore store = parts.store();
    OptionalLong horizon = parts.sources().horizon();
    for (Source source : parts.sources().all()) {
      if (source.state == Source.State.MEMBERS) {
        expire(source, bankersTime - store.memoryMillis());
      } else if (horizon.isPresent()) {
        expire(source, horizon.getAsLong() - store.memoryMillis() - GRACE_MILLIS);
      }
    }
    horizon.ifPresent(now -> store.losses.incomplete.age(now, store.memoryMillis() + GRACE_MILLIS));
    if (isAbove(10)) {
      new EndedMessages(parts, bankersTime).sweep();
      List<Source> largestFirst =
          parts.sources().all().stream()
              .sorted(Comparator.comparingInt(source -> -source.messages.size()))
              .toList();
      largestFirst.forEach(source -> evict(source, false));
      largestFirst.forEach(source -> evict(source, true));
      largestFirst.forEach(this::evictLasting);
    }
  }

  private void expire(Source source, long before) {
    for (var next = source.messages.higherEntry(source.expiredThrough);
        next != null && next.getValue().time < before;
        next = source.messages.higherEntry(source.expiredThrough)) {
      source.expiredThrough = next.getKey();
      parts.rows().changed(source);
      parts.store().review(next.getValue());
    }
  }

  /**
   * Whether it holds more than so many tenths of its bound. What waits for a check has bounds of
   * its own.
   */
  private boolean isAbove(int tenths) {
    long kept = (long) parts.store().size() + parts.obligations().size();
    long bytes = parts.store().bytes();
    for (Source source : parts.sources().all()) {
      kept -= source.unsettled.size() + 3L * source.due;
      bytes -= source.openBytes;
    }
    return kept * 10 > (long) MOST_KEPT * tenths || bytes * 10 > MOST_BYTES * tenths;
  }

  /**
   * Drops a source's oldest messages. The bank looks for itself whether their obligations are met,
   * which loses nothing. Only as a last resort does it give up one that is not.
   */
  private void evict(Source source, boolean isLastResort) {
    MessageStore store = parts.store();
    for (var next = source.messages.firstEntry();
        next != null && isAbove(9);
        next = source.messages.higherEntry(next.getKey())) {
      KeptMessage message = next.getValue();
      if (!message.isSettled()) {
        continue;
      }
      for (Obligation obligation : List.copyOf(message.obligations)) {
        if (isMet(obligation)) {
          parts.obligations().remove(obligation);
        } else if (obligation.stage != Obligation.Stage.DUE && isLastResort) {
          parts.obligations().giveUp(obligation);
        }
      }
      if (store.find(message.post) == null
          || message.isSubject()
          || store.retention.isLasting(message)) {
        continue;
      }
      if (!store.retention.mayAnswer(message)
          && store.retention.isSpare(message)
          && !store.retention.servesAnother(message)) {
        store.drop(message);
      } else if (!store.retention.mayAnswer(message)) {
        store.forgetEarly(message);
      } else if (isLastResort) {
        parts.obligations().doubtThoseBefore(message);
        store.forgetEarly(message);
      }
    }
  }

  /** What a {@code since} still needs goes last of all. */
  private void evictLasting(Source source) {
    MessageStore store = parts.store();
    for (var next = source.messages.firstEntry();
        next != null && isAbove(9);
        next = source.messages.higherEntry(next.getKey())) {
      KeptMessage message = next.getValue();
      if (!message.isSubject() && store.retention.isLasting(message)) {
        parts.obligations().doubtThoseBefore(message);
        store.losses.noteForgottenForGood(message);
        store.forgetEarly(message);
      }
    }
  }

  private boolean isMet(Obligation obligation) {
    return obligation.stage == Obligation.Stage.PENDING
        && new Waits(parts, Set.of()).isCertainIfMet(obligation)
        && Transcript.isMet(obligation, parts);
  }
}
