package org.scripwatch.bank.internal.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the messages from one agent to another in their order, while each waits for something of
 * its own.
 */
final class Lanes {
  /** From one agent to another, out of this container or into it. */
  record Way(boolean isArriving, String sender, String receiver) {
    static Way of(MessageCopy copy, boolean isArriving) {
      return new Way(isArriving, copy.sender(), copy.receiver());
    }
  }

  /** A message's place in its lane. */
  static final class Place {
    final Way way;
    private final long size;
    private @Nullable Supplier<List<Runnable>> release;

    private Place(Way way, long size) {
      this.way = way;
      this.size = size;
    }
  }

  private final Map<Way, Deque<Place>> lanes = new HashMap<>();
  private final Set<Way> ready = new LinkedHashSet<>();

  /**
   * These stay until their last messages have really gone, or one that need not wait could overtake
   * them.
   */
  private final List<Way> emptied = new ArrayList<>();

  private long bytes;

  /** Whether nothing waits to go this way. */
  boolean isClear(Way way) {
    return !lanes.containsKey(way);
  }

  Place add(Way way, long size) {
    Place place = new Place(way, size);
    lanes.computeIfAbsent(way, unused -> new ArrayDeque<>(2)).add(place);
    bytes += size;
    return place;
  }

  /** Says what is to be done for a message, once all before it have gone. */
  void resolve(Place place, Supplier<List<Runnable>> release) {
    place.release = release;
    ready.add(place.way);
  }

  /** What can be done now. The caller does all of it, in order, before it asks again. */
  List<Runnable> take() {
    emptied.forEach(
        way -> lanes.computeIfPresent(way, (same, lane) -> lane.isEmpty() ? null : lane));
    emptied.clear();
    List<Runnable> work = new ArrayList<>();
    for (Way way : ready) {
      Deque<Place> lane = requireNonNull(lanes.get(way));
      while (!lane.isEmpty() && lane.element().release != null) {
        Place first = lane.remove();
        bytes -= first.size;
        work.addAll(requireNonNull(first.release).get());
      }
      if (lane.isEmpty()) {
        emptied.add(way);
      }
    }
    ready.clear();
    return work;
  }

  /** The memory of all that waits. */
  long bytes() {
    return bytes;
  }
}
