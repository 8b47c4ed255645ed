package org.scripwatch.bank.internal.state.traffic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.RuleSet;

/** What the bank remembers of one conversation. Only the {@link MessageStore} changes it. */
final class Conversation extends Rows.Stored {
  static final String KIND = "conversation";

  /** So few messages are searched without an index. */
  private static final int FEW = 24;

  private static final NavigableMap<Long, KeptMessage> NONE = Collections.emptyNavigableMap();

  final String id;
  final SortedSet<String> parties = new TreeSet<>();
  final NavigableMap<Long, KeptMessage> messages = new TreeMap<>();
  final NavigableMap<Long, KeptMessage> unsettled = new TreeMap<>();

  /** Those that are unsettled or have an obligation. */
  final NavigableMap<Long, KeptMessage> subjects = new TreeMap<>();

  /** Those that are kept only for the checks of others. */
  final NavigableMap<Long, KeptMessage> spare = new TreeMap<>();

  /** How many of its messages are members' own, and how many a replay lacks the text of. */
  int ofMembers;

  int lacking;

  /** While it has no message, its place in the order in which such conversations are forgotten. */
  long idleSince;

  /** A cache: for each search, the messages by their key. */
  private @Nullable Map<Search, Index> indices;

  private record Index(RuleSet reader, Map<Object, NavigableMap<Long, KeptMessage>> byKey) {}

  Conversation(String id) {
    this.id = id;
  }

  void add(KeptMessage message) {
    messages.put(message.post, message);
    if (indices != null) {
      indices.forEach((search, index) -> file(message, search, index));
    }
  }

  void remove(KeptMessage message) {
    messages.remove(message.post);
    unsettled.remove(message.post);
    subjects.remove(message.post);
    spare.remove(message.post);
    if (messages.size() <= FEW / 2) {
      indices = null;
    } else if (indices != null) {
      indices.forEach(
          (search, index) -> {
            Object key = keyOf(message, search, index.reader());
            if (key != null) {
              index
                  .byKey()
                  .computeIfPresent(
                      key,
                      (same, all) ->
                          all.remove(message.post) != null && all.isEmpty() ? null : all);
            }
          });
    }
  }

  /** A message's fields have changed. */
  void dropIndices() {
    indices = null;
  }

  /**
   * The messages that have the act and the {@code same} fields that a search wants for a subject.
   */
  NavigableMap<Long, KeptMessage> candidates(Search search, RuleSet reader, KeptMessage subject) {
    Object key = search.keyOf(subject.fieldsFor(reader));
    if (key == null) {
      return NONE;
    } else if (messages.size() <= FEW) {
      NavigableMap<Long, KeptMessage> found = new TreeMap<>();
      for (KeptMessage message : messages.values()) {
        if (key.equals(keyOf(message, search, reader))) {
          found.put(message.post, message);
        }
      }
      return found;
    } else if (indices == null) {
      indices = new HashMap<>();
    }
    return indices
        .computeIfAbsent(
            search,
            unseen -> {
              Index index = new Index(reader, new HashMap<>());
              messages.values().forEach(message -> file(message, search, index));
              return index;
            })
        .byKey()
        .getOrDefault(key, NONE);
  }

  private static void file(KeptMessage message, Search search, Index index) {
    Object key = keyOf(message, search, index.reader());
    if (key != null) {
      index.byKey().computeIfAbsent(key, unseen -> new TreeMap<>()).put(message.post, message);
    }
  }

  private static @Nullable Object keyOf(KeptMessage message, Search search, RuleSet reader) {
    return search.takes(message.concern.act()) ? search.keyOf(message.fieldsFor(reader)) : null;
  }

  @Override
  protected Rows.Row row() {
    List<Object> values = new ArrayList<>(4 + parties.size());
    Collections.addAll(values, KIND, id, idleSince, parties.size());
    values.addAll(parties);
    return new Rows.Row(values, null);
  }
}
