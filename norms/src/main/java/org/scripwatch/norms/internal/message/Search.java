package org.scripwatch.norms.internal.message;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;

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
    /** A later message can end the obligation. */
    ANSWERS;

    /** The effect of a message that hides those with this one. */
    Effect reversed() {
      return this == ACCUSES ? EXCUSES : ACCUSES;
    }
  }

  /** The key of the language that it stands for. */
  public enum Kind {
    EARLIER,
    SINCE,
    PREVIOUS,
    TOTAL,
    ANSWER,
    BEFORE
  }

  /** A sender and a receiver for which a message could be judged. */
  public record Parties(String sender, String receiver) {}

  private final Kind kind;
  private final MessagePattern pattern;
  private final Effect effect;
  private final int wanted;
  private final long reachMillis;
  private final @Nullable Search since;

  private Search(
      Kind kind,
      MessagePattern pattern,
      Effect effect,
      int wanted,
      long reachMillis,
      @Nullable MessagePattern since) {
    this.kind = kind;
    this.pattern = pattern;
    this.effect = effect;
    this.wanted = wanted;
    this.reachMillis = reachMillis;
    this.since =
        since == null
            ? null
            : new Search(
                Kind.SINCE,
                since,
                kind == Kind.TOTAL ? effect : effect.reversed(),
                1,
                reachMillis,
                null);
  }

  /** For so many earlier messages. */
  public static Search earlier(LookBack look, Effect effect, int wanted) {
    return new Search(
        Kind.EARLIER, look.pattern(), effect, wanted, look.reachMillis(), look.since());
  }

  /** For all that a total adds. An amount may be negative, so any of them could excuse. */
  public static Search total(LookBack look) {
    return new Search(
        Kind.TOTAL,
        look.pattern(),
        Effect.EXCUSES,
        Integer.MAX_VALUE,
        look.reachMillis(),
        look.since());
  }

  /** For the last message, whatever it is. A missing one could turn the verdict either way. */
  public static Search previous(MessagePattern pattern) {
    return new Search(
        Kind.PREVIOUS,
        pattern.beside(new Yaml.Mapping(pattern.keys().place(), Map.of())),
        Effect.EXCUSES,
        1,
        Long.MAX_VALUE,
        null);
  }

  /** For the first later message of a kind: an answer, or one that must not come before it. */
  public static Search later(Kind kind, MessagePattern pattern) {
    return new Search(
        kind, pattern, Effect.ANSWERS, 1, pattern.withinMillis().orElse(Long.MAX_VALUE), null);
  }

  /** An act in the one spelling that {@link #takes} knows. */
  public static String canonical(String act) {
    return Acts.canonical(act);
  }

  /** What it stands for. */
  public Kind kind() {
    return kind;
  }

  /** What a message that it finds does. */
  public Effect effect() {
    return effect;
  }

  /** The search for the message beyond which it does not look. */
  public Optional<Search> since() {
    return Optional.ofNullable(since);
  }

  /** Whether it has a {@code since} or is one, so that it looks beyond a community's memory. */
  public boolean isLasting() {
    return since != null || kind == Kind.SINCE;
  }

  /** Whether the order of the messages that it finds matters, and not only that they came. */
  public boolean isOrdered() {
    return isLasting() || kind == Kind.PREVIOUS;
  }

  /** Whether it sees every conversation. */
  public boolean isWide() {
    return pattern.isWide();
  }

  /** Whether it could find a message with this act, in its {@link #canonical} spelling. */
  public boolean takes(String act) {
    return pattern.acts().includes(act);
  }

  /** How far it looks, in milliseconds. */
  public long reachMillis() {
    return reachMillis;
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
   * A name that every message that it finds has as its sender or as a receiver, if it asks for one.
   */
  public Optional<String> party(String sender, String receiver) {
    return pattern.from().or(pattern::to).map(party -> party.of(sender, receiver));
  }

  /**
   * What a message has in the {@code same} fields; null if it lacks one. Only messages with equal
   * keys can fit each other.
   */
  public @Nullable Object keyOf(Map<String, String> fields) {
    return pattern.sameValues(fields);
  }

  /** The keys under which to file a message by its parties and its {@code same} fields. */
  public List<List<Object>> keysOf(
      String sender, List<String> receivers, Map<String, String> fields) {
    return pattern.keysOf(sender, receivers, fields);
  }

  /** The one of those keys that a judged message asks for. */
  public List<Object> keyFor(String sender, String receiver, Map<String, String> fields) {
    return pattern.keyFor(sender, receiver, fields);
  }

  /** Whether another message goes between the parties that it asks for. */
  public boolean fitsParties(
      String sender, String receiver, String otherSender, List<String> otherReceivers) {
    return pattern.fitsParties(sender, receiver, otherSender, otherReceivers);
  }

  /**
   * Whether a message that it finds settles, by its parties and fields, which later ones end it for
   * good.
   */
  public boolean canBeEnded() {
    if (since == null
        || since.pattern.hasWhere()
        || !pattern.same().containsAll(since.pattern.same())) {
      return false;
    }
    List<Optional<Party>> known = List.of(Optional.empty(), pattern.from(), pattern.to());
    return known.contains(since.pattern.from()) && known.contains(since.pattern.to());
  }

  /** For whom it could find a message. A party that it does not ask for is empty. */
  public List<Parties> findersOf(String sender, List<String> receivers) {
    return (pattern.to().isEmpty() ? List.of("") : receivers)
        .stream()
            .map(
                receiver ->
                    new Parties(
                        nameOf(Party.SENDER, sender, receiver),
                        nameOf(Party.RECEIVER, sender, receiver)))
            .toList();
  }

  private String nameOf(Party party, String sender, String receiver) {
    return pattern.from().equals(Optional.of(party))
        ? sender
        : pattern.to().equals(Optional.of(party)) ? receiver : "";
  }
}
