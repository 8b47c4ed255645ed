package org.scripwatch.launch.internal.batch.results;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;

/** Compares what norms flagged with what labels say. A ratio over no posts is null. */
public final class Accuracy {
  private final Map<String, Long> caught = new HashMap<>();
  private final Map<String, Long> falseAlarms = new HashMap<>();
  private long labelled;
  private long bad;

  /**
   * How well one norm, or all of them, did.
   *
   * @param caught flagged posts that are labelled bad
   * @param falseAlarms flagged posts that are labelled good
   * @param missed posts that are labelled bad and were not flagged by the norm or norms
   * @param precision the share of flagged posts that are labelled bad
   * @param recall the share of all posts labelled bad that were flagged
   */
  public record Score(
      long caught,
      long falseAlarms,
      long missed,
      @Nullable Double precision,
      @Nullable Double recall) {}

  /** Counts a post, given its label and what was found in it. */
  public void add(boolean labelledBad, @Nullable Violation violation) {
    labelled++;
    if (labelledBad) {
      bad++;
    }
    if (violation != null) {
      (labelledBad ? caught : falseAlarms).merge(violation.norm(), 1L, Long::sum);
    }
  }

  /** How many posts were counted. */
  public long labelled() {
    return labelled;
  }

  /** The score of all norms together. */
  public Score overall() {
    return score(sum(caught), sum(falseAlarms));
  }

  /** The score of each norm that flagged a labelled post, by id. */
  public Map<String, Score> byNorm() {
    var scores = new TreeMap<String, Score>();
    Stream.concat(caught.keySet().stream(), falseAlarms.keySet().stream())
        .forEach(
            norm ->
                scores.put(
                    norm,
                    score(caught.getOrDefault(norm, 0L), falseAlarms.getOrDefault(norm, 0L))));
    return scores;
  }

  /** The keys that a JSON summary gains when its posts have labels. */
  public Map<String, Object> keys() {
    var keys = new LinkedHashMap<String, Object>();
    keys.put("labelled", labelled);
    keys.put("overall", overall());
    keys.put("byNorm", byNorm());
    return keys;
  }

  private Score score(long right, long wrong) {
    return new Score(right, wrong, bad - right, share(right, right + wrong), share(right, bad));
  }

  static @Nullable Double share(long part, long whole) {
    return whole == 0 ? null : (double) part / whole;
  }

  private static long sum(Map<String, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
