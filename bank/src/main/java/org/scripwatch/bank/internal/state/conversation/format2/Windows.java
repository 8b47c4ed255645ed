package org.scripwatch.bank.internal.state.conversation.format2;

import static java.util.stream.Collectors.toSet;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/** Tells, by acts and times alone, which messages a check must see and which can be forgotten. */
final class Windows {
  /**
   * So many messages of one live conversation are remembered, beside those that obligations need.
   */
  static final int MOST_REMEMBERED = 1000;

  private final Epochs epochs;
  private final long memoryMillis;
  private final int mostRemembered;

  Windows(Founding founding, Epochs epochs) {
    this.epochs = epochs;
    memoryMillis =
        founding.isLive()
            ? founding.charter().messages().orElseThrow().memoryMillis()
            : Long.MAX_VALUE;
    mostRemembered = founding.isLive() ? MOST_REMEMBERED : Integer.MAX_VALUE;
  }

  RuleSet rulesFor(long post) {
    return Rules.of(epochs.normsFor(post));
  }

  Expectation ruleOf(Obligation obligation) {
    return rulesFor(obligation.post()).expectation(obligation.norm()).orElseThrow();
  }

  /**
   * The lowest number that a check which starts now may see. Fixing it keeps its transcript still.
   */
  long floor(Conversation conversation) {
    return conversation.messages.size() <= mostRemembered
        ? 0
        : conversation.messages.descendingKeySet().stream()
            .skip(mostRemembered - 1L)
            .findFirst()
            .orElseThrow();
  }

  /** Those of the given messages that could change the verdict on a message. */
  Stream<Remembered> seenWith(Remembered subject, NavigableMap<Long, Remembered> among) {
    return earlier(subject, rulesFor(subject.post).checking(subject.act()), subject.floor, among);
  }

  /** Those that could change the verdict on an obligation of that message. */
  Stream<Remembered> seenWith(
      Remembered subject, Obligation obligation, NavigableMap<Long, Remembered> among) {
    Rule rule = ruleOf(obligation);
    return Stream.concat(
        earlier(subject, List.of(rule), obligation.floor(), among),
        among.tailMap(subject.post, false).values().stream()
            .takeWhile(later -> later.time <= obligation.deadline())
            .filter(later -> rule.reach().mayBeAnsweredBy(later.act())));
  }

  private Stream<Remembered> earlier(
      Remembered subject,
      List<? extends Rule> rules,
      long floor,
      NavigableMap<Long, Remembered> among) {
    return among.subMap(Math.min(floor, subject.post), subject.post).values().stream()
        .filter(earlier -> reaches(rules, subject.time, earlier));
  }

  /** Whether one of the rules, applied at this time, could look back at a message. */
  private boolean reaches(Collection<? extends Rule> rules, long time, Remembered earlier) {
    long age = Math.max(0, LongMath.saturatedSubtract(time, earlier.time));
    return age <= memoryMillis
        && rules.stream().anyMatch(rule -> age <= rule.reach().looksBackMillis(earlier.act()));
  }

  /** The messages that no check can need any more, whether it is open or still to come. */
  List<Remembered> unneeded(Conversation conversation, long now) {
    NavigableSet<Long> subjects = subjects(conversation);
    Set<Rule> rules = rulesOf(subjects);
    List<Remembered> unneeded = new ArrayList<>();
    long nextSubjectsTime = now;
    for (Remembered message : conversation.messages.descendingMap().values()) {
      if (subjects.contains(message.post)) {
        nextSubjectsTime = Math.min(now, message.time);
      } else if (!reaches(rules, nextSubjectsTime, message)
          && !mayAnswer(message, subjects, rules)) {
        unneeded.add(message);
      }
    }
    return unneeded;
  }

  /**
   * The oldest messages beyond the limit. What an open check sees stays, and so does what may
   * answer an obligation, or forgetting it would make a breach.
   */
  List<Remembered> surplus(Conversation conversation) {
    if (conversation.messages.size() <= mostRemembered) {
      return List.of();
    }
    NavigableSet<Long> subjects = subjects(conversation);
    Set<Rule> rules = rulesOf(subjects);
    long floor =
        Math.min(
            floor(conversation), conversation.floorsOfOpenChecks().min().orElse(Long.MAX_VALUE));
    return conversation.messages.headMap(floor).values().stream()
        .filter(message -> !subjects.contains(message.post) && !mayAnswer(message, subjects, rules))
        .toList();
  }

  /** The messages that are still to be judged, or whose obligations are. */
  private static NavigableSet<Long> subjects(Conversation conversation) {
    NavigableSet<Long> subjects = new TreeSet<>(conversation.unsettled.keySet());
    conversation.obligations.forEach(obligation -> subjects.add(obligation.post()));
    return subjects;
  }

  /** A decree does not change the norms of a message that is on record. */
  private Set<Rule> rulesOf(Set<Long> subjects) {
    return Stream.concat(Stream.of(Long.MAX_VALUE), subjects.stream())
        .map(this::rulesFor)
        .distinct()
        .flatMap(rules -> rules.all().stream())
        .collect(toSet());
  }

  private static boolean mayAnswer(
      Remembered message, NavigableSet<Long> subjects, Set<Rule> rules) {
    return subjects.lower(message.post) != null
        && rules.stream().anyMatch(rule -> rule.reach().mayBeAnsweredBy(message.act()));
  }
}
