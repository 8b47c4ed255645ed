package org.scripwatch.agents.internal.hosting.service.content;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.machine.Limits;

/**
 * Makes a message's fields of its parts, the outermost first, for as long as the bank has room for
 * them.
 */
final class FieldCollector {
  private static final int MOST_VISITED = 10_000;
  private static final int LONGEST_PATH = 200;
  private static final String LAST_INDEX = Integer.toString(Limit.MOST_ITEMS);

  /** Where a branch stands. Its path is null if that is too long to be a name. */
  private record Place(
      @Nullable Place parent,
      Part.Branch branch,
      @Nullable String path,
      int depth,
      boolean isInList) {
    @SuppressWarnings("ReferenceEquality")
    boolean isWithin(Part.Branch other) {
      return branch.source() == other.source() || (parent != null && parent.isWithin(other));
    }
  }

  private final Map<String, String> fields = new HashMap<>();
  private final Set<Limit> limits;
  private final Deque<Place> unvisited = new ArrayDeque<>(2);

  /** Paths get the room that the values' own names leave, and those into lists come last. */
  private final List<Map.Entry<String, String>> paths = new ArrayList<>();

  private final List<Map.Entry<String, String>> pathsInLists = new ArrayList<>();
  private long bytes;

  /** Notes each limit that it meets. */
  FieldCollector(Set<Limit> limits) {
    this.limits = limits;
  }

  Map<String, String> toMap() {
    return fields;
  }

  /** Adds a field, unless one has that name. */
  void put(String name, String value) {
    if (fields.containsKey(name)) {
      return;
    }
    if (fields.size() < Limits.MOST_FIELDS
        && bytes + name.length() + value.length() <= Limits.POST_BYTES) {
      // This is spent even if it does not fit, so that no long value is measured again and again.
      bytes += Utf8Length.of(name) + Utf8Length.of(value);
      if (bytes <= Limits.POST_BYTES) {
        fields.put(name, value);
        return;
      }
    }
    limits.add(Limit.FIELDS);
  }

  /** Adds the values of a content. The message's parameters rank after its outermost ones. */
  void putAll(Part content, Map<String, String> parameters) {
    int visited =
        content instanceof Part.Branch root ? visit(new Place(null, root, "", 0, false)) : 0;
    parameters.forEach(this::put);
    while (!unvisited.isEmpty() && visited < MOST_VISITED) {
      visited += visit(unvisited.remove());
    }
    if (!unvisited.isEmpty()) {
      limits.add(Limit.FIELDS);
    }
    paths.forEach(field -> put(field.getKey(), field.getValue()));
    pathsInLists.forEach(field -> put(field.getKey(), field.getValue()));
  }

  private int visit(Place place) {
    List<Part.Child> children = place.branch().children().get();
    for (Part.Child child : children) {
      boolean isItem = child.kind() == Part.Kind.INDEX;
      String path = pathOf(place, child.key());
      if (isItem && child.key().equals(LAST_INDEX)) {
        limits.add(Limit.ITEMS);
      } else if (child.part() instanceof Part.Leaf leaf) {
        if (child.kind() == Part.Kind.NAME || (place.depth() == 0 && !isItem)) {
          put(child.key(), leaf.text());
        }
        if (path != null && (place.depth() > 0 || isItem)) {
          (place.isInList() || isItem ? pathsInLists : paths).add(Map.entry(path, leaf.text()));
        }
      } else if (place.depth() + 1 == Limit.DEEPEST) {
        limits.add(Limit.DEPTH);
      } else if (child.part() instanceof Part.Branch branch && !place.isWithin(branch)) {
        unvisited.add(
            new Place(place, branch, path, place.depth() + 1, place.isInList() || isItem));
      }
    }
    return 1 + children.size();
  }

  private static @Nullable String pathOf(Place parent, String key) {
    String before = parent.path();
    if (parent.depth() == 0) {
      return key;
    }
    return before == null || before.length() + key.length() >= LONGEST_PATH
        ? null
        : before + "." + key;
  }
}
