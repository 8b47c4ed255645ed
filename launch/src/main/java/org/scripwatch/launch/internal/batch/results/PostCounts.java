package org.scripwatch.launch.internal.batch.results;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.condition.Matching;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/** All that the summary and the page need of the posts, in one bit for each. */
final class PostCounts {
  private static final int LISTED = 500;
  private static final int MISTAKES = 100;
  private static final int EXAMPLES = 5;

  final Sample posts;
  final Sample misses;
  final Sample falseAlarms;
  final Breakdown byAuthor = new Breakdown();
  final Breakdown byTerm = new Breakdown();

  /** The places, from 0, of the misses and the false alarms. */
  final BitSet mistakes = new BitSet();

  final Accuracy accuracy = new Accuracy();
  final Optional<LogResults> ofLog;
  private final Map<String, Sample> violations = new HashMap<>();
  private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);

  private final RuleSet rules;
  private final Matching matching;

  PostCounts(Optional<LogResults> ofLog, RuleSet rules) {
    this.rules = rules;
    matching = rules.matching();
    posts = new Sample(LISTED, matching);
    misses = new Sample(MISTAKES, matching);
    falseAlarms = new Sample(MISTAKES, matching);
    this.ofLog = ofLog;
  }

  void add(DecidedPost post) {
    posts.add(post);
    outcomes.merge(post.outcome(), 1L, Long::sum);
    Violation violation = post.violation();
    if (violation != null) {
      violations
          .computeIfAbsent(violation.norm(), norm -> new Sample(EXAMPLES, matching))
          .add(post);
      rules
          .constraint(violation.norm())
          .filter(rule -> !rule.needsConversation())
          .flatMap(rule -> rule.termIn(new Text(post.text())))
          .ifPresent(term -> byTerm.add(term, violation.norm(), post));
    }
    byAuthor.add(post.author(), "", post);
    if (post.isScored()) {
      accuracy.add(requireNonNull(post.label()), violation);
    }
    if (post.isMiss() || post.isFalseAlarm()) {
      (post.isMiss() ? misses : falseAlarms).add(post);
      mistakes.set(Math.toIntExact(posts.count() - 1));
    }
  }

  /** What the run calls the things that it decides. */
  String noun() {
    return ofLog.isPresent() ? "message" : "post";
  }

  /** The outcome of one that breaks a norm. */
  Outcome ofViolations() {
    return ofLog.map(LogResults::ofViolations).orElse(Outcome.DISCARDED);
  }

  long count(Outcome outcome) {
    return outcomes.getOrDefault(outcome, 0L);
  }

  /**
   * The violations of each norm, the most broken first, with the unbroken ones of {@code norms}.
   */
  Map<String, Sample> byNorm(Collection<String> norms) {
    var all = new TreeMap<>(violations);
    norms.forEach(norm -> all.putIfAbsent(norm, new Sample(EXAMPLES, matching)));
    var ranked = new LinkedHashMap<String, Sample>();
    all.entrySet().stream()
        .sorted(Comparator.comparingLong(norm -> -norm.getValue().count()))
        .forEach(norm -> ranked.put(norm.getKey(), norm.getValue()));
    return ranked;
  }
}
