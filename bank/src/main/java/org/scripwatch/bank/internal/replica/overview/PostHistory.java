package org.scripwatch.bank.internal.replica.overview;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.Ledger.Dated;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.Outcome;

/**
 * Counts a ledger's outcomes and keeps its latest posts. It reads each outcome once, and only when
 * asked, so a community that nobody watches pays nothing for it.
 */
public final class PostHistory {
  /** Few enough that a banker with a long past goes on taking its turns. */
  private static final int POSTS_IN_A_STEP = 2000;

  private final long inherited;
  private final SortedMap<String, Long> violations = new TreeMap<>();
  private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
  private final NavigableSet<Dated> latest =
      new TreeSet<>(
          Comparator.comparingLong(Dated::block).thenComparingLong(post -> post.notice().post()));
  private final Map<Dated, SettledPost> quoted = new HashMap<>();

  /** Posts are not settled in the order of their numbers. */
  private final Set<Long> overtaken = new HashSet<>();

  private long highest;
  private long lastErasure;

  /** Starts before the ledger's first post. */
  public PostHistory(Founding founding) {
    inherited = founding.inheritedPosts();
    for (Outcome outcome : Outcome.values()) {
      outcomes.put(outcome, 0L);
    }
  }

  /** Reads on for a while, and says whether it has reached the ledger's end. */
  public boolean catchUp(Ledger ledger) {
    List<Dated> next = ledger.outcomes(highest + 1, Long.MAX_VALUE, POSTS_IN_A_STEP);
    for (Dated post : next) {
      while (++highest < post.notice().post()) {
        if (highest > inherited) {
          overtaken.add(highest);
        }
      }
      note(post);
    }
    if (next.size() == POSTS_IN_A_STEP) {
      return false;
    }
    for (long number : List.copyOf(overtaken)) {
      for (Dated post : ledger.outcomes(number, number, 1)) {
        overtaken.remove(number);
        note(post);
      }
    }
    return true;
  }

  private void note(Dated post) {
    outcomes.merge(post.notice().outcome(), 1L, Long::sum);
    Violation violation = post.notice().violation();
    if (violation != null) {
      violations.merge(violation.norm(), 1L, Long::sum);
    }
    if (post.notice().post() > inherited) {
      latest.add(post);
    }
    if (latest.size() > Overview.MOST_POSTS) {
      quoted.remove(latest.pollFirst());
    }
  }

  Map<Outcome, Long> outcomes() {
    return new EnumMap<>(outcomes);
  }

  Map<String, Long> violations() {
    return new TreeMap<>(violations);
  }

  List<SettledPost> feed(Ledger ledger, Epochs epochs) {
    if (lastErasure < ledger.lastErasure()) {
      lastErasure = ledger.lastErasure();
      quoted.clear();
    }
    return latest.descendingSet().stream()
        .map(
            post ->
                quoted.computeIfAbsent(
                    post,
                    fresh ->
                        SettledPost.of(
                            ledger.posts().of(post),
                            Rules.of(epochs.normsFor(post.notice().post())))))
        .toList();
  }
}
