package org.scripwatch.norms.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a norm can read. The bank goes by this, and by a message's act, to tell which messages need
 * a check, which a monitor must see and which can be forgotten.
 */
public final class Reach {
  private final Acts acts;
  private final List<MessagePattern> answers;
  private final List<MessagePattern> earlier = new ArrayList<>();
  private final List<MessagePattern> patterns = new ArrayList<>();
  private final NavigableSet<String> fields = new TreeSet<>();
  private final boolean mentionsReceiver;
  private boolean readsText;

  Reach(Acts acts, List<Condition> conditions, List<MessagePattern> answers) {
    this.acts = acts;
    this.answers = answers;
    conditions.forEach(this::note);
    patterns.addAll(earlier);
    patterns.addAll(answers);
    patterns.stream().flatMap(MessagePattern::fields).forEach(fields::add);
    mentionsReceiver = patterns.stream().anyMatch(MessagePattern::mentionsReceiver);
  }

  private void note(Condition condition) {
    if (condition instanceof Combination combination) {
      combination.parts().forEach(this::note);
    } else if (condition instanceof Earlier past) {
      earlier.add(past.pattern());
    } else if (condition instanceof ThisMessage message) {
      patterns.add(message.pattern());
    } else {
      readsText = true;
    }
  }

  /** The acts of the judged messages for which a condition can hold. */
  static Acts actsOf(@Nullable Condition condition) {
    if (condition instanceof Combination combination) {
      return combination.parts().stream()
          .map(Reach::actsOf)
          .reduce(combination.needsAll() ? Acts::and : Acts::or)
          .orElseThrow();
    }
    return condition instanceof ThisMessage message ? message.pattern().acts() : Acts.ANY;
  }

  Acts acts() {
    return acts;
  }

  List<MessagePattern> patterns() {
    return patterns;
  }

  /** Whether a message with this act could break the norm, or open its obligation. */
  public boolean mayApplyTo(String act) {
    return acts.includes(Acts.canonical(act));
  }

  /** Whether a later message with this act could fulfil or release the obligation. */
  public boolean mayBeAnsweredBy(String act) {
    String canonical = Acts.canonical(act);
    return answers.stream().anyMatch(pattern -> pattern.acts().includes(canonical));
  }

  /** For how long a message with this act can matter to later ones; negative if it cannot. */
  public long looksBackMillis(String act) {
    String canonical = Acts.canonical(act);
    long longest = -1;
    for (MessagePattern pattern : earlier) {
      if (pattern.acts().includes(canonical)) {
        longest = Math.max(longest, pattern.withinMillis().orElse(Long.MAX_VALUE));
      }
    }
    return longest;
  }

  /** Whether the norm is about messages, and so says nothing of a plain post. */
  public boolean needsConversation() {
    return !patterns.isEmpty();
  }

  /** Whether it is judged once for each receiver. */
  public boolean mentionsReceiver() {
    return mentionsReceiver;
  }

  /** Whether it reads the judged message's text. No norm reads another message's. */
  public boolean readsText() {
    return readsText;
  }

  /** The names of the fields that it reads, in any message. */
  public NavigableSet<String> fields() {
    return Collections.unmodifiableNavigableSet(fields);
  }

  /** Whether it reads a text or a field, so that erasing a message could change its ruling. */
  public boolean readsContent() {
    return readsText || !fields.isEmpty();
  }
}
