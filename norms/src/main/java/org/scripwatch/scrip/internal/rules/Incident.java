package org.scripwatch.scrip.internal.rules;

import java.util.EnumMap;
import java.util.Map;

/** The unusual events that the rulebook counts for reports. */
public enum Incident {
  /** Time passed because posts were waiting. */
  TICKS,
  /** A silent member paid a fee at a tick. */
  IDLE_FEES,
  /** An approved post went to a second monitor. */
  SPOT_CHECKS,
  /** A monitor's evidence proved nothing. */
  FALSE_ACCUSATIONS,
  /** A monitor was suspended for approving bad posts. */
  SUSPENSIONS,
  /** A call ran out of time. */
  TIME_OUTS,
  /** No single member could afford a reward, so it was split. */
  SPLIT_FALLBACKS,
  /** All the others together could not afford a reward. */
  SHORT_REWARDS;

  /** How often each has happened. */
  static final class Counts {
    private final Map<Incident, Long> counts = new EnumMap<>(Incident.class);

    void add(Incident incident) {
      counts.merge(incident, 1L, Long::sum);
    }

    long of(Incident incident) {
      return counts.getOrDefault(incident, 0L);
    }

    void writeTo(StateWriter out) {
      for (Incident incident : values()) {
        out.number(of(incident));
      }
    }

    void readFrom(StateReader in) {
      for (Incident incident : values()) {
        counts.put(incident, in.number());
      }
    }
  }
}
