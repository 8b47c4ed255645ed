package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.Map;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Concern;

/** Tells which checks, under way or still to come, could need a message. */
record Retention(Epochs epochs, Everywhere everywhere, long memoryMillis) {
  /** What today's norms have to do with a message. They judge what is still to come. */
  Concern today(KeptMessage message) {
    return Rules.of(epochs.norms()).concerning(message.concern.act());
  }

  /** Whether no message that is still to come could look back at it. */
  boolean isSpare(KeptMessage message) {
    return looksBackMillis(message) < 0
        || (message.sequence <= message.source.expiredThrough && !isLasting(message));
  }

  /** Whether a {@code since} keeps it beyond the community's memory. */
  boolean isLasting(KeptMessage message) {
    return today(message).isFoundBy(this::outlastsMemory);
  }

  boolean outlastsMemory(Search search) {
    return search.isLasting() && search.reachMillis() > memoryMillis;
  }

  long looksBackMillis(KeptMessage message) {
    return today(message).looksBackMillis();
  }

  /** Whether the check of a message that is on record could see it. */
  boolean servesAnother(KeptMessage message) {
    Map.Entry<Long, KeptMessage> next = message.conversation.subjects.higherEntry(message.post);
    return mayAnswer(message)
        || servesElsewhere(message)
        || (next != null
            && (next.getValue().norms.concerning(message.concern.act()).looksBackMillis() >= 0
                || looksBackMillis(message) >= 0)
            && (!next.getValue().source.equals(message.source)
                || LongMath.saturatedSubtract(next.getValue().time, message.time) <= memoryMillis));
  }

  /** Whether it could end an obligation that an earlier message has opened, or is about to. */
  boolean mayAnswer(KeptMessage message) {
    Map.Entry<Long, KeptMessage> first = message.conversation.subjects.firstEntry();
    if (everywhere.mayAnswer(message)) {
      return true;
    } else if (first == null || first.getKey() >= message.post) {
      return false;
    }
    // Decrees may have come between them, and the norms of any epoch may be the ones that ask for
    // it.
    return !first.getValue().norms.equals(message.norms) || message.concern.mayAnswer();
  }

  boolean servesElsewhere(KeptMessage message) {
    return !everywhere.subjects.isEmpty()
        && (everywhere.mayAnswer(message)
            || everywhere.isLookedAt(message, Rules.of(epochs.norms()), memoryMillis));
  }
}
