package org.scripwatch.launch.internal.batch.results;

import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/** All that the summary and the page need of the posts, in memory that does not grow with them. */
final class PostCounts {
  private static final int LISTED = 500;
  private static final int EXAMPLES = 5;

  final Sample posts = new Sample(LISTED);
  final Sample misses = new Sample(EXAMPLES);
  final Sample falseAlarms = new Sample(EXAMPLES);
  final Accuracy accuracy = new Accuracy();
  final Optional<LogResults> ofLog;
  private final Map<String, Sample> violations = new HashMap<>();
  private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);

  PostCounts(Optional<LogResults> ofLog) {
    this.ofLog = ofLog;
  }

  void add(DecidedPost post) {
    posts.add(post);
    outcomes.merge(post.outcome(), 1L, Long::sum);
    Violation violation = post.violation();
    if (violation != null) {
      violations.computeIfAbsent(violation.norm(), norm -> new Sample(EXAMPLES)).add(post);
    }
    Boolean bad = post.label();
    // A post that was neither published nor discarded says nothing about accuracy.
    if (bad != null && post.outcome() != Outcome.UNFUNDED && post.outcome() != Outcome.EXPIRED) {
      accuracy.add(bad, violation);
      if (bad && violation == null) {
        misses.add(post);
      } else if (!bad && violation != null) {
        falseAlarms.add(post);
      }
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
    norms.forEach(norm -> all.putIfAbsent(norm, new Sample(EXAMPLES)));
    var ranked = new LinkedHashMap<String, Sample>();
    all.entrySet().stream()
        .sorted(Comparator.comparingLong(norm -> -norm.getValue().count()))
        .forEach(norm -> ranked.put(norm.getKey(), norm.getValue()));
    return ranked;
  }
}
