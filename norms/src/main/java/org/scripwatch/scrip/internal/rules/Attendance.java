package org.scripwatch.scrip.internal.rules;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Who is not to be called, being away or about to leave. In a closed community nobody is. */
final class Attendance {
  private static final int MISSES_UNTIL_AWAY = 3;

  private final boolean live;
  private final Consumer<Event> events;
  private final Map<Integer, Integer> misses = new TreeMap<>();
  private final BitSet away = new BitSet();
  private final BitSet leaving = new BitSet();

  Attendance(boolean live, Consumer<Event> events) {
    this.live = live;
    this.events = events;
  }

  boolean isAway(int member) {
    return away.get(member);
  }

  boolean isLeaving(int member) {
    return leaving.get(member);
  }

  IntStream away() {
    return away.stream();
  }

  int[] leaving() {
    return leaving.stream().toArray();
  }

  void missedCall(int member) {
    if (live
        && !isAway(member)
        && !isLeaving(member)
        && misses.merge(member, 1, Integer::sum) == MISSES_UNTIL_AWAY) {
      setAway(member, true);
      events.accept(new Event.Absent(member));
    }
  }

  void heardFrom(int member) {
    misses.remove(member);
  }

  void setAway(int member, boolean isAway) {
    misses.remove(member);
    away.set(member, isAway);
  }

  void setLeaving(int member, boolean isLeaving) {
    setAway(member, false);
    leaving.set(member, isLeaving);
  }

  void writeTo(StateWriter out) {
    out.bits(away).bits(leaving);
    out.each(misses.entrySet(), run -> out.number(run.getKey()).number(run.getValue()));
  }

  void readFrom(StateReader in) {
    away.clear();
    away.or(in.bits());
    leaving.or(in.bits());
    in.each(() -> misses.put(in.count(), in.count()));
  }
}
