package org.scripwatch.launch.internal.batch.results;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.scripwatch.norms.internal.Rule;

/** Chooses which messages of a long conversation a diagram shows. */
final class Excerpt {
  private static final int MOST = 10;
  private static final int NEAR_MISSES = 2;

  private Excerpt() {}

  /**
   * Their indices: the marked ones, the first, the nearest that have an act which the norm looks
   * for, and then the neighbours of the judged message.
   */
  static NavigableSet<Integer> of(
      JudgedConversation conversation, Rule rule, int judged, Set<Integer> marked) {
    int size = conversation.size();
    NavigableSet<Integer> shown = new TreeSet<>(marked);
    shown.add(0);
    IntStream.iterate(judged - 1, index -> index >= 0, index -> index - 1)
        .filter(index -> rule.reach().looksBackMillis(conversation.message(index).act()) >= 0)
        .limit(NEAR_MISSES)
        .forEach(shown::add);
    IntStream.range(judged + 1, size)
        .filter(index -> rule.reach().mayBeAnsweredBy(conversation.message(index).act()))
        .limit(NEAR_MISSES)
        .forEach(shown::add);
    for (int distance = 1; shown.size() < Math.min(size, MOST); distance++) {
      shown.add(Math.max(0, judged - distance));
      shown.add(Math.min(size - 1, judged + distance));
    }
    // A note that one message is left out would take the room of that message.
    for (int index : List.copyOf(shown)) {
      if (index + 2 == size || shown.contains(index + 2)) {
        shown.add(index + 1);
      }
    }
    return shown;
  }
}
