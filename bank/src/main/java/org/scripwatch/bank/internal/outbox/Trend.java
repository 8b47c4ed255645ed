package org.scripwatch.bank.internal.outbox;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToLongFunction;

/** Tells a backlog that keeps growing from one that comes and goes. */
final class Trend {
  private static final long SAMPLE_MILLIS = 1000;
  private static final int SAMPLES = 5;
  private static final long OLD_MILLIS = 10_000;

  private record Sample(long backlog, long mishaps) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private long sampledAt;
  private long mishaps;
  private boolean isBehind;

  /** A message has gone unjudged, or its sender has had to wait. */
  void noteMishap() {
    mishaps++;
  }

  /** Looks at the backlog and at how long its oldest message has waited. */
  void look(long backlog, long ageMillis, long now) {
    if (now - sampledAt < SAMPLE_MILLIS) {
      return;
    }
    sampledAt = now;
    samples.add(new Sample(backlog, mishaps));
    if (samples.size() > SAMPLES + 1) {
      samples.remove();
    }
    isBehind =
        ageMillis >= OLD_MILLIS
            || rises(Sample::mishaps) >= 2
            || (rises(Sample::backlog) == SAMPLES && ageMillis >= 2 * SAMPLE_MILLIS);
  }

  boolean isBehind() {
    return isBehind;
  }

  private int rises(ToLongFunction<Sample> figure) {
    int rises = 0;
    long before = Long.MAX_VALUE;
    for (Sample sample : samples) {
      rises += figure.applyAsLong(sample) > before ? 1 : 0;
      before = figure.applyAsLong(sample);
    }
    return rises;
  }
}
