package org.scripwatch.norms.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One place at which a norm looks for other messages. The bank uses it to pick the few that a
 * monitor must see, by acts, parties and {@code same} fields. It never runs a {@code where}.
 */
public final class Search {
  /** What finding a message does to the verdict. */
  public enum Effect {
    /** An earlier message can make the norm apply, or break it. */
    ACCUSES,
    /**
     * An earlier message can meet the norm, or exempt from it. So a finding may rest on its
     * absence.
     */
    EXCUSES,
    /** A later message can fulfil or release the obligation. */
    ANSWERS
  }

  private final MessagePattern pattern;
  private final Effect effect;
  private final int wanted;

  Search(MessagePattern pattern, Effect effect, int wanted) {
    this.pattern = pattern;
    this.effect = effect;
    this.wanted = wanted;
  }

  /** Adds the searches of a condition, if there is one. */
  static void collect(@Nullable Condition condition, Effect effect, List<Search> searches) {
    if (condition instanceof Combination combination) {
      combination.parts().forEach(part -> collect(part, effect, searches));
    } else if (condition instanceof Earlier earlier) {
      searches.add(new Search(earlier.pattern(), effect, earlier.atLeast()));
    }
  }

  /** An act in the one spelling that {@link #takes} knows. */
  public static String canonical(String act) {
    return Acts.canonical(act);
  }

  /** What a message that it finds does. */
  public Effect effect() {
    return effect;
  }

  /** Whether it could find a message with this act, in its {@link #canonical} spelling. */
  public boolean takes(String act) {
    return pattern.acts().includes(act);
  }

  /** How far it looks, in milliseconds. */
  public long reachMillis() {
    return pattern.withinMillis().orElse(Long.MAX_VALUE);
  }

  /** So many candidates settle it, whichever they are; with a {@code where}, no number does. */
  public int enough() {
    return pattern.hasWhere() ? Integer.MAX_VALUE : wanted;
  }

  /** Whether it looks for other messages for each receiver of the judged one. */
  public boolean dependsOnReceiver() {
    return pattern.mentionsReceiver();
  }

  /**
   * What a message has in the {@code same} fields; null if it lacks one. Only messages with equal
   * keys can fit each other.
   */
  public @Nullable Object keyOf(Map<String, String> fields) {
    return pattern.sameValues(fields);
  }

  /** Whether another message goes between the parties that it asks for. */
  public boolean fitsParties(
      String sender, String receiver, String otherSender, List<String> otherReceivers) {
    return pattern.fitsParties(sender, receiver, otherSender, otherReceivers);
  }
}
