package org.scripwatch.norms.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the earliest of many strings, and the longest of those that start there.
 *
 * <p>This is the Aho-Corasick automaton of the reversed keywords, run from the text's end. A state
 * then knows the longest keyword that starts at the current position, so the work is at most two
 * look-ups a character. Libraries list every match, which takes the text's length times the number
 * of keywords that overlap.
 */
final class AhoCorasick {
  private static final int ROOT = 0;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private final int[] parent;
  private final char[] symbol;
  private final int[] fallback;
  private final int[] longest;

  /** Every state but the root, hashed by its parent and symbol with linear probing. */
  private final int[] slots;

  /** Takes keywords that are not empty. */
  AhoCorasick(List<String> keywords) {
    int capacity = 1 + keywords.stream().mapToInt(String::length).sum();
    parent = new int[capacity];
    symbol = new char[capacity];
    fallback = new int[capacity];
    longest = new int[capacity];
    // A short list can afford a sparse table, in which most misses take one look.
    slots = new int[Math.max(2 * capacity, 16 * Math.min(64, capacity))];
    addByDepth(
        keywords.stream().sorted(Comparator.comparingInt(String::length).reversed()).toList());
  }

  /** A fallback is shallower than its state, so it is complete by the time it is needed. */
  private void addByDepth(List<String> longestFirst) {
    int[] reached = new int[longestFirst.size()];
    int states = 1;
    for (int depth = 1; depth <= longestFirst.get(0).length(); depth++) {
      for (int i = 0; i < reached.length && longestFirst.get(i).length() >= depth; i++) {
        String keyword = longestFirst.get(i);
        char c = keyword.charAt(keyword.length() - depth);
        int slot = slot(reached[i], c);
        if (slots[slot] == ROOT) {
          int state = states++;
          parent[state] = reached[i];
          symbol[state] = c;
          fallback[state] = depth == 1 ? ROOT : next(fallback[reached[i]], c);
          longest[state] = longest[fallback[state]];
          slots[slot] = state;
        }
        reached[i] = slots[slot];
        if (depth == keyword.length()) {
          longest[reached[i]] = depth;
        }
      }
    }
  }

  Optional<Span> earliest(String text) {
    int start = 0;
    int length = 0;
    int state = ROOT;
    for (int at = text.length() - 1; at >= 0; at--) {
      state = next(state, text.charAt(at));
      if (longest[state] > 0) {
        start = at;
        length = longest[state];
      }
    }
    return length == 0 ? Optional.empty() : Optional.of(new Span(start, start + length));
  }

  private int next(int from, char c) {
    for (int state = from; ; state = fallback[state]) {
      int child = slots[slot(state, c)];
      if (child != ROOT || state == ROOT) {
        return child;
      }
    }
  }

  /** Where the state's child for this symbol is, or would go. */
  private int slot(int state, char c) {
    long hash = Integer.toUnsignedLong((state * 65_599 + c) * GOLDEN_RATIO);
    int slot = (int) ((hash * slots.length) >>> Integer.SIZE);
    while (slots[slot] != ROOT && (parent[slots[slot]] != state || symbol[slots[slot]] != c)) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }
}
