package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.RuleSet;

/** What the norms that see every conversation need. All of it follows from the messages' rows. */
final class Everywhere {
  /** The messages that are unsettled or have an obligation, under such a norm. */
  final NavigableMap<Long, KeptMessage> subjects = new TreeMap<>();

  /** Those that are kept only for the checks of these. */
  final NavigableMap<Long, KeptMessage> spare = new TreeMap<>();

  private final Collection<KeptMessage> all;

  /** A cache, which is made when a search is first asked. */
  private final Map<Search, Index> indices = new HashMap<>();

  private record Index(
      Search search,
      RuleSet reader,
      Map<Object, NavigableMap<Long, KeptMessage>> byKey,
      NavigableMap<Long, KeptMessage> unsettled) {
    void add(KeptMessage message) {
      if (search.takes(message.concern.act())) {
        keysOf(message)
            .forEach(
                key ->
                    byKey
                        .computeIfAbsent(key, unseen -> new TreeMap<>())
                        .put(message.post, message));
        if (!message.isSettled()) {
          unsettled.put(message.post, message);
        }
      }
    }

    void remove(KeptMessage message) {
      if (search.takes(message.concern.act())) {
        keysOf(message)
            .forEach(
                key ->
                    byKey.computeIfPresent(
                        key,
                        (same, found) ->
                            found.remove(message.post) != null && found.isEmpty() ? null : found));
      }
    }

    private List<List<Object>> keysOf(KeptMessage message) {
      return search.keysOf(message.sender(), message.receivers(), message.fieldsFor(reader));
    }
  }

  /** Takes a view of all messages. */
  Everywhere(Collection<KeptMessage> all) {
    this.all = all;
  }

  void add(KeptMessage message) {
    indices.values().forEach(index -> index.add(message));
    if (message.isHeldWide) {
      spare.put(message.post, message);
    }
  }

  void settled(KeptMessage message) {
    indices.values().forEach(index -> index.unsettled().remove(message.post));
  }

  void remove(KeptMessage message) {
    indices.values().forEach(index -> index.remove(message));
    spare.remove(message.post);
  }

  /** A message's fields have changed. */
  void dropIndices() {
    indices.clear();
  }

  /**
   * The messages that have the act, the parties and the {@code same} fields that a search wants.
   */
  NavigableMap<Long, KeptMessage> candidates(
      Search search, RuleSet reader, Search.Parties parties, Map<String, String> fields) {
    return indexOf(search, reader)
        .byKey()
        .getOrDefault(
            search.keyFor(parties.sender(), parties.receiver(), fields),
            Collections.emptyNavigableMap());
  }

  /**
   * The unsettled messages with an act that a search wants. No field decides it, since a replay may
   * lack those.
   */
  NavigableMap<Long, KeptMessage> unsettled(Search search, RuleSet reader) {
    return indexOf(search, reader).unsettled();
  }

  /** Whether a message could end an obligation in another conversation. */
  boolean mayAnswer(KeptMessage message) {
    Map.Entry<Long, KeptMessage> first = subjects.firstEntry();
    return first != null
        && first.getKey() < message.post
        && (!first.getValue().norms.equals(message.norms)
            || message.concern.isFoundBy(
                search -> search.isWide() && search.effect() == Search.Effect.ANSWERS));
  }

  /**
   * Whether the check of a later message, under its own norms or today's, could look back at one.
   */
  boolean isLookedAt(KeptMessage message, RuleSet today, long memoryMillis) {
    Map.Entry<Long, KeptMessage> next = subjects.higherEntry(message.post);
    if (next == null) {
      return false;
    }
    KeptMessage subject = next.getValue();
    boolean isRecent =
        !subject.source.equals(message.source)
            || LongMath.saturatedSubtract(subject.time, message.time) <= memoryMillis;
    return Stream.of(subject.norms, today)
        .anyMatch(
            norms ->
                norms
                    .concerning(message.concern.act())
                    .isFoundBy(
                        search ->
                            search.isWide()
                                && search.effect() != Search.Effect.ANSWERS
                                && (isRecent || search.isLasting())));
  }

  private Index indexOf(Search search, RuleSet reader) {
    Index index = indices.get(search);
    if (index == null) {
      // A decree may have replaced the norms of the others.
      indices
          .values()
          .removeIf(
              other ->
                  !other.reader().equals(reader)
                      && subjects.values().stream()
                          .noneMatch(subject -> subject.norms.equals(other.reader())));
      index = new Index(search, reader, new HashMap<>(), new TreeMap<>());
      all.forEach(index::add);
      indices.put(search, index);
    }
    return index;
  }
}
