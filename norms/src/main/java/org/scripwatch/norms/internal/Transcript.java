package org.scripwatch.norms.internal;

import com.google.common.collect.Maps;
import com.google.common.math.LongMath;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.scripwatch.conversation.Message;

/**
 * A conversation's messages in their order, for one thread to judge. It indexes them once for each
 * pattern, so that judging a message does not mean reading all the others.
 */
public final class Transcript {
  /** Hears of a {@code where} that failed for another reason than a missing field. */
  public interface Misfits {
    /** Takes the expression's place in the norms file, and the indices of the two messages. */
    void note(String place, int judged, int other);
  }

  private final List<Message> messages;
  private final Misfits misfits;
  private final IntPredicate discarded;
  private final String[] acts;
  private final Map<Integer, Map<String, Object>> typedFields = new HashMap<>();
  private final Map<MessagePattern, Map<List<Object>, List<Integer>>> indices = new HashMap<>();

  /** Takes messages whose times never fall. */
  public Transcript(List<Message> messages) {
    this(messages, (place, judged, other) -> {});
  }

  /** The same, for a caller that warns of expressions that cannot be worked out. */
  public Transcript(List<Message> messages, Misfits misfits) {
    this(messages, misfits, index -> false);
  }

  private Transcript(List<Message> messages, Misfits misfits, IntPredicate discarded) {
    this.discarded = discarded;
    this.messages = messages;
    this.misfits = misfits;
    acts = messages.stream().map(message -> Acts.canonical(message.act())).toArray(String[]::new);
  }

  /** The same messages, of which those at some indices can be judged but witness nothing. */
  public Transcript discarding(IntPredicate indices) {
    return new Transcript(messages, misfits, indices);
  }

  /** An instant in milliseconds; the far past and future are the least and the greatest long. */
  public static long millis(Instant time) {
    return LongMath.saturatedAdd(
        LongMath.saturatedMultiply(time.getEpochSecond(), 1000), time.getNano() / 1_000_000);
  }

  int size() {
    return acts.length;
  }

  Message get(int index) {
    return messages.get(index);
  }

  String act(int index) {
    return acts[index];
  }

  long time(int index) {
    return millis(get(index).time());
  }

  /** The latest earlier messages that fit, up to so many, oldest first. */
  List<Integer> earlier(MessagePattern pattern, Judged judged, int most) {
    long since =
        LongMath.saturatedSubtract(judged.time(), pattern.withinMillis().orElse(Long.MAX_VALUE));
    List<Integer> candidates = candidates(pattern, judged);
    List<Integer> found = new ArrayList<>();
    for (int at = firstFrom(candidates, judged.index()) - 1;
        at >= 0 && found.size() < most && time(candidates.get(at)) >= since;
        at--) {
      if (pattern.holdsBetween(judged, candidates.get(at))) {
        found.add(candidates.get(at));
      }
    }
    Collections.reverse(found);
    return found;
  }

  /** The first later message that fits, up to and including the deadline. */
  OptionalInt later(MessagePattern pattern, Judged judged, long deadline) {
    List<Integer> candidates = candidates(pattern, judged);
    for (int at = firstFrom(candidates, judged.index() + 1);
        at < candidates.size() && time(candidates.get(at)) <= deadline;
        at++) {
      if (pattern.holdsBetween(judged, candidates.get(at))) {
        return OptionalInt.of(candidates.get(at));
      }
    }
    return OptionalInt.empty();
  }

  boolean holds(Where where, int judged, int other) {
    return where.holds(typed(judged), typed(other), place -> misfits.note(place, judged, other));
  }

  private List<Integer> candidates(MessagePattern pattern, Judged judged) {
    return indices
        .computeIfAbsent(pattern, this::index)
        .getOrDefault(pattern.keyFor(judged), List.of());
  }

  private Map<List<Object>, List<Integer>> index(MessagePattern pattern) {
    Map<List<Object>, List<Integer>> byKey = new HashMap<>();
    for (int index = 0; index < size(); index++) {
      if (discarded.test(index)) {
        continue;
      }
      for (List<Object> key : pattern.keysOf(this, index)) {
        byKey.computeIfAbsent(key, unseen -> new ArrayList<>()).add(index);
      }
    }
    return byKey;
  }

  private static int firstFrom(List<Integer> sorted, int index) {
    int found = Collections.binarySearch(sorted, index);
    return found >= 0 ? found : -found - 1;
  }

  private Map<String, Object> typed(int index) {
    return typedFields.computeIfAbsent(
        index, unseen -> Map.copyOf(Maps.transformValues(get(index).fields(), FieldValues::typed)));
  }
}
